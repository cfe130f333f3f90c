// How many of a code's subspaces each hyperplane holds: the zeros of its word. A full one forbids its points.
// A subspace scores a hash of these counts over the hyperplanes that hold it, which isomorphisms keep.
//
// Tables have a byte for each number (multiset.h), and a mask has 0xFF for the hyperplanes that hold
// something.
#pragma once

#include <optional>

#include "search/methods/orbits/distance/multiset.h"
#include "simd/distance_kernels.h"

namespace clrp::orbits {

template <class Rows>
class Hyperplanes {
 public:
  using Row = typename Rows::Row;
  using Table = std::vector<std::uint8_t>;

  explicit Hyperplanes(const Rows& ops);

  [[nodiscard]] bool is_affordable(int rank) const;
  /// All below is about the code of the last call. Throws Stopped if that is not affordable.
  void load(const Multiset<Rows>& code);

  [[nodiscard]] const Table& counts() const { return counts_; }
  [[nodiscard]] int most_held() const;
  [[nodiscard]] const Table& mask_of(int subspace) const { return masks_[subspace]; }
  /// By symmetry, it is also the mask of the points in the hyperplane of a single row.
  void fill_mask(std::span<const Row> rows, Table& mask);
  /// Calls `visit` with the number of each hyperplane that holds just so many, which must not be none.
  template <class Visit>
  void for_each_holding(int count, const Visit& visit) const {
    const std::uint8_t* const first = counts_.data();
    for (std::size_t from = 0; const void* found = std::memchr(first + from, count, counts_.size() - from);
         ++from)
      visit(static_cast<std::uint32_t>(from = static_cast<const std::uint8_t*>(found) - first));
  }

  /// With the subspace added: those rivals that score the same. Nothing if one scores more, or a hyperplane
  /// would hold more than `most`.
  [[nodiscard]] std::optional<VariableSet> ties_of(std::span<const Row> added, VariableSet rivals,
                                                   int most = kMaxVariables);

 private:
  void fill_point_mask(const Row& row, Table& mask);

  Rows ops_;
  Numbering<Rows> numbering_;
  simd::DistanceKernels kernels_;
  int rank_ = -1;
  std::vector<std::uint64_t> stamps_;
  std::vector<Table> masks_;
  Table counts_;
  Table products_;
  Table row_mask_;
  Table added_mask_;
  Table hashes_;
};

}  // namespace clrp::orbits
