// Tightens the interval of each rank through the constraints and the elemental Shannon inequalities,
// until nothing changes. Each step only removes values that break an inequality which every polymatroid
// with whole ranks obeys, so it never excludes a solution, over any field.
//
// The Shannon inequalities are not stored. They are visited by their smallest set A: for the sets I and J
// one variable above it, r(A) <= r(I) and r(A) + r(I + J) <= r(I) + r(J).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/machinery/ranks/rank_model.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// One for each thread.
class Propagator {
 public:
  Propagator(const RankModel& model, const RunControl& control, bool use_shannon = true);

  /// What holds in every solution, or nothing if there is none.
  [[nodiscard]] std::optional<Intervals> root();

  /// Starts an inference in `intervals`, which are the result of an earlier one.
  void begin(Intervals& intervals);
  void assume(Subset set, int rank) { restrict_to(model_->sets().id(set), rank, rank); }
  /// Returns false on a contradiction. Throws Stopped if the run is stopped meanwhile.
  [[nodiscard]] bool finish();

  /// Whether an inference may have used that ranks are whole numbers, so that it holds for linear codes only.
  [[nodiscard]] bool has_rounded() const { return has_rounded_ || model_->problem().has_rounded_arrow; }

 private:
  using Id = ClosedSets::Id;

  void restrict_to(Id id, std::int64_t low, std::int64_t high);
  void schedule_changes();
  void count_work(std::size_t amount);
  void apply_dims();
  void apply_constraint(const Constraint& constraint);
  void apply_shannon(Id bottom);
  [[nodiscard]] std::optional<Intervals> given_ranks() const;

  const RankModel* model_;
  const RunControl* control_;
  bool use_shannon_;
  Interval* intervals_ = nullptr;
  bool failed_ = false;
  bool has_rounded_ = false;
  std::uint64_t unreported_steps_ = 0;
  /// After the root, a walk counts this work as its own.
  bool is_at_root_ = false;

  std::vector<Id> changed_;
  std::vector<std::uint8_t> has_changed_;
  /// 3 for a changed set, 2 and 1 for sets one and two steps below one: all need apply_shannon().
  std::vector<std::uint8_t> urgency_;
  std::vector<std::uint32_t> due_constraints_;
  std::vector<std::uint8_t> is_due_;
};

}  // namespace clrp
