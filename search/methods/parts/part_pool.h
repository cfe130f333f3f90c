// The parts that were found over one field, and the linear program that mixes them.
//
// The program is solved in its dual form: its unknowns are a price for each orbit of conditions, each part is
// a row, and the multipliers are the mixture. The interior-point method gives prices at the centre of all the
// optimal ones, which swing far less than those at a vertex.
#pragma once

#include <set>

#include "core/algebra/subspace.h"
#include "search/machinery/groups/rank_symmetry.h"
#include "search/machinery/lp/interior_point.h"
#include "search/methods/parts/part_model.h"

namespace clrp::parts {

/// A model with its symmetry. The sum of a part's images meets all conditions of an orbit alike.
struct SymmetricModel : PartModel {
  SymmetricModel(PartModel model, const RunControl& control);

  /// What the part gives to each condition.
  [[nodiscard]] std::vector<std::int64_t> values_of(const Arrangement& part) const;

  Symmetries symmetries;
  /// By condition.
  std::vector<int> orbits;
  int orbit_count = 0;
};

/// A mixture in exact fractions, for one unit.
struct Shares {
  /// Of the sum of a part's images, over their number.
  std::vector<std::pair<Arrangement, mpq_class>> parts;
  /// As the conditions' `rates`.
  trusted::Point unknowns;
  /// Other parts that could be in as good a mixture.
  std::vector<Arrangement> rivals;
};

class PartPool {
 public:
  struct Prices {
    /// How much must be added to every rate of the target. It is huge if no mixture meets the conditions.
    double shortfall = 1e9;
    /// By orbit.
    std::vector<double> prices;
    Work work = 0;
  };

  /// The model must outlive it.
  explicit PartPool(const SymmetricModel& model) : model_(&model) {}

  /// A part is left out if its value at these prices is not positive. Returns whether it is new.
  bool add(Arrangement part, std::span<const double> prices = {});
  [[nodiscard]] std::size_t size() const { return parts_.size(); }
  [[nodiscard]] std::vector<Arrangement> parts() const;

  /// Also drops parts that have been of no use for long.
  [[nodiscard]] Prices prices_for(const trusted::Point& target, const RunControl& control);
  [[nodiscard]] std::optional<Shares> best_shares(const trusted::Point& target,
                                                  const RunControl& control) const;

 private:
  struct Entry {
    Arrangement part;
    /// Programs since it was last worth its price.
    int idle = 0;
  };

  [[nodiscard]] lp::Program program_for(const trusted::Point& target) const;

  const SymmetricModel* model_;
  /// By their rows.
  std::map<lp::SparseRow, Entry> parts_;
};

}  // namespace clrp::parts
