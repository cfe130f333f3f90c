// The subspaces that may be added to a code, within its span. Points are struck out in bulk: those that too
// few subspaces span (span_table.h), and those in a full hyperplane (hyperplanes.h).
#pragma once

#include <functional>
#include <map>

#include "search/machinery/run/control.h"
#include "search/methods/orbits/distance/hyperplanes.h"
#include "search/methods/orbits/distance/span_table.h"
#include "search/methods/orbits/extension/grassmannian.h"
#include "search/methods/orbits/extension/growth_plan.h"

namespace clrp::orbits {

template <class Rows>
class AllowedSubspaces {
 public:
  using Row = typename Rows::Row;
  /// It gets an index, and returns whether to go on.
  using Visitor = std::function<bool(std::uint32_t)>;

  AllowedSubspaces(const Rows& ops, const GrowthPlan& growth, Hyperplanes<Rows>& hyperplanes,
                   const RunControl& control);

  /// How many subspaces a hyperplane may hold, or kMaxVariables if that is not watched.
  [[nodiscard]] int most_held() const {
    return growth_->distance > 2 ? growth_->size - growth_->distance : kMaxVariables;
  }

  /// A point's index is its number (multiset.h), and a larger subspace's is that in its Grassmannian.
  [[nodiscard]] std::uint64_t index_limit(int rank, int dim);
  void basis_at(int rank, int dim, std::uint32_t index, Row* rows);
  [[nodiscard]] std::uint32_t index_of(int rank, std::span<const Row> rows);

  /// Those of one dimension that keep the independence. With `is_whole`, no new dimensions are added with
  /// them, and points also keep out of full hyperplanes. Returns false if `visit` did. That may add to the
  /// code, if it takes back what it adds.
  bool for_each(const Multiset<Rows>& code, int dim, bool is_whole, const Visitor& visit);
  /// Whether any subspace of the span can be added.
  [[nodiscard]] bool has_any(const Multiset<Rows>& code);

 private:
  Grassmannian<Rows>& grassmannian(int rank, int dim);
  bool for_each_point(const Multiset<Rows>& code, bool is_whole, const Visitor& visit);
  /// Adds a row to a basis in which each has its last entry further right, and zeros at the others' last
  /// ones.
  bool extend_basis(const Multiset<Rows>& code, std::size_t missing, std::size_t first, const Visitor& visit);

  Rows ops_;
  const GrowthPlan* growth_;
  Hyperplanes<Rows>* hyperplanes_;
  const RunControl* control_;
  Numbering<Rows> numbering_;
  SpanTable<Rows> spans_;
  std::map<std::pair<int, int>, Grassmannian<Rows>> grassmannians_;
  std::vector<std::uint8_t> struck_;
  std::vector<std::uint8_t> mask_;
  std::vector<std::uint32_t> free_points_;
  std::vector<Row> basis_;
  /// All its vectors.
  std::vector<Row> span_;
};

}  // namespace clrp::orbits
