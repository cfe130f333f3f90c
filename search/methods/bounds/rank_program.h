// A linear program over rank vectors, in which each row remembers the proof steps that it stands for.
#pragma once

#include <map>
#include <unordered_set>

#include "search/machinery/lp/program.h"
#include "search/methods/bounds/rank_columns.h"

namespace clrp::bounds {

struct WeightedStep {
  ProofStep step;
  mpq_class multiplier = 1;
};

/// Valid steps, whose sum is an inequality on the problem's own variables.
struct Cut {
  Inequality inequality;
  std::vector<WeightedStep> steps;
};

/// What a program minimises. Column 0 is t, then come the rates, then a unit, and then the ranks.
enum class Goal : std::uint8_t {
  kRatio,   // t
  kSlack,   // how far every row must be broken, which is positive just if the premises contradict each other
  kClaim,   // t less the target, where the constants are multiples of the unit, and all is at most 1
  kCorner,  // how much must be added to every rate of the target
};

/// Tells rows that came before. A collision only loses a row, which can only weaken a bound.
class RowFilter {
 public:
  /// The row must be simplified.
  [[nodiscard]] bool is_new(const lp::SparseRow& row, std::int64_t bound = 0);

 private:
  std::unordered_set<std::uint64_t> hashes_;
};

class RankProgram {
 public:
  /// The columns must have no auxiliaries, and outlive it. `claimed` is the target of Goal::kClaim.
  RankProgram(const RankColumns& columns, int depth, Goal goal, std::int64_t claimed = 0);

  [[nodiscard]] const RankColumns& columns() const { return *columns_; }
  [[nodiscard]] lp::Program& program() { return program_; }
  [[nodiscard]] const lp::Program& program() const { return program_; }
  /// It has every closed set.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  /// Column 0 is t over this, which is 1 unless the goal is a claim with large coefficients.
  [[nodiscard]] std::int64_t scale() const { return scale_; }
  /// Of the program. Negative for rank zero. The set must be one of the program's.
  [[nodiscard]] int column_of(VariableSet set) const;
  [[nodiscard]] double rank_at(std::span<const double> point, VariableSet set) const;

  /// For Goal::kCorner.
  void aim_at(std::span<const double> rates);
  /// Returns false if the program has that row already, or lacks one of its sets.
  bool learn(Cut cut);
  [[nodiscard]] const std::vector<Cut>& learnt() const { return learnt_; }

  /// With whole multipliers, and without the rows that only the goal added. `steps` join it.
  [[nodiscard]] Proof proof(const lp::Multipliers& multipliers, std::vector<WeightedStep> steps = {}) const;

 private:
  [[nodiscard]] int first_rank() const { return 2 + columns_->premises().rate_count(); }
  void add_goal();
  void add_premises();
  bool add(Cut cut);
  bool add_row(lp::SparseRow& row, std::int64_t bound);

  const RankColumns* columns_;
  int count_;
  bool is_whole_;
  Goal goal_;
  std::int64_t scale_;
  lp::Program program_;
  RowFilter filter_;
  /// The goal's rows come first, and then these.
  int first_shannon_row_ = 0;
  std::vector<std::array<VariableSet, 3>> shannon_steps_;
  std::map<int, std::vector<WeightedStep>> derivations_;
  std::vector<Cut> learnt_;
};

}  // namespace clrp::bounds
