// Adds the elements of a minor to one of its bases, one at a time, and says which sets of the added ones are
// bases. It works in the dual if that has the smaller rank: the two have the same representations,
// transposed.
//
// The next element is one that lies on the most independent hyperplanes of those added, since each of them
// takes a degree of freedom from it.
#pragma once

#include <array>
#include <unordered_set>

#include "core/base/limit_check.h"
#include "core/base/limits.h"
#include "core/statement/matroid.h"
#include "search/methods/matroid/cofactor_plan.h"

namespace clrp::matroid {

class ColumnOrder {
 public:
  /// Starts with the basis. A seed other than 0 breaks ties at random. The matroid must outlive its use.
  void begin(const Matroid& matroid, const Minor& minor, std::uint64_t seed = 0);

  [[nodiscard]] bool is_dual() const { return is_dual_; }
  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int added() const { return added_; }
  [[nodiscard]] VariableSet elements() const { return minor_.elements; }
  [[nodiscard]] VariableSet added_elements() const { return minor_.elements - waiting_; }
  [[nodiscard]] int element_at(int column) const { return elements_[column]; }
  [[nodiscard]] const CofactorPlan& plan() const { return plans_[rank_]; }

  /// Adds an element, and returns how many of the plan's sets lie before it. Needs a rank of 1 or more.
  /// Throws Stopped if there would be too many minors.
  std::size_t add_next(const LimitCheck& check);
  /// Whether that set of the plan is a basis with the element that was added last.
  [[nodiscard]] bool completes(std::size_t set) const {
    return completions_[set].contains(elements_[added_ - 1]);
  }
  /// No earlier set of the plan spans the same hyperplane. Known only for sets that some later element does
  /// not complete.
  [[nodiscard]] bool is_first_in_hyperplane(std::size_t set) const { return is_first_[set] != 0; }

 private:
  [[nodiscard]] VariableSet completions(VariableSet set, VariableSet candidates) const;
  bool score_hyperplane(VariableSet set, VariableSet on_it);

  const Matroid* matroid_ = nullptr;
  Minor minor_;
  bool is_dual_ = false;
  int rank_ = 0;
  int size_ = 0;
  int added_ = 0;
  VariableSet waiting_;
  std::array<std::uint8_t, kMaxVariables> elements_{};
  /// By element: how good a choice it is, and the intersection of its hyperplanes.
  std::array<std::uint32_t, kMaxVariables> scores_{};
  std::array<VariableSet, kMaxVariables> meets_{};
  std::vector<CofactorPlan> plans_;
  /// By the plan's set, among the elements that were waiting when it was listed.
  std::vector<VariableSet> completions_;
  std::vector<std::uint8_t> is_first_;
  /// Only those with more elements than the rank, since no other is met twice.
  std::vector<VariableSet> few_hyperplanes_;
  std::unordered_set<VariableSet, SetHash> more_hyperplanes_;
};

}  // namespace clrp::matroid
