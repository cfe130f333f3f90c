// Looks for an inequality, beyond Shannon's, that a point of a rank program breaks. It goes through the rules
// from the cheapest, and through their instances from the smallest sets.
#pragma once

#include "search/methods/bounds/rank_program.h"

namespace clrp::bounds {

/// Of a program with that many ranks, more or less.
[[nodiscard]] inline Work expected_work_on(double columns) {
  return (4e4 * columns) + (0.05 * columns * columns * columns);
}

class Separator {
 public:
  /// The program must be whole. It and the control must outlive the separator.
  Separator(RankProgram& main, std::vector<double> point, Rule strongest, const RunControl& control,
            std::span<const Auxiliaries> favourites = {});

  [[nodiscard]] bool is_exhausted() const { return next_ == candidates_.size() && stage_ == Stage::kDone; }

  /// Of the next step, more or less.
  [[nodiscard]] Work expected_work() const;

  /// Tries a few more instances. Returns whether the program got a new row, after which the point is stale.
  /// With the objective's `value` at the point, it also adds the row that lifts that the most.
  bool step(std::optional<double> value = std::nullopt);

  /// The auxiliaries that gave rows. They often give more, so a later separator should try them first.
  [[nodiscard]] const std::vector<Auxiliaries>& successes() const { return successes_; }
  /// Since the last call.
  [[nodiscard]] Work take_work() { return std::exchange(work_, 0); }

 private:
  enum class Stage : std::uint8_t { kIngleton, kOneAuxiliary, kTwoIntersections, kDone };

  [[nodiscard]] double rank_of(VariableSet set) const { return main_->rank_at(point_, set); }
  /// All that the set determines at the point.
  [[nodiscard]] VariableSet flat_of(VariableSet set) const;
  [[nodiscard]] std::size_t candidates_in_step() const;
  void list_next_stage();
  void list_pairs();
  void list_copies();
  void list_two_intersections();

  RankProgram* main_;
  std::vector<double> point_;
  Rule strongest_;
  const RunControl* control_;
  int size_;
  Stage stage_ = Stage::kIngleton;
  std::vector<Auxiliaries> favourites_;
  /// Each generates a flat of the point, and the smallest come first.
  std::vector<RankColumns::Column> flats_;
  /// Those whose intersection is no flat already. `pair_leaders_` marks one of each orbit.
  std::vector<Auxiliaries::Pair> pairs_;
  std::vector<bool> pair_leaders_;
  std::vector<Auxiliaries> candidates_;
  std::size_t next_ = 0;
  int closed_sets_ = 0;
  std::vector<Auxiliaries> successes_;
  Work work_ = 0;
};

/// Adds instances of Ingleton's inequality that the point breaks. Returns whether any was new.
bool cut_by_ingleton(RankProgram& main, std::span<const double> point, double tolerance,
                     const RunControl& control);

}  // namespace clrp::bounds
