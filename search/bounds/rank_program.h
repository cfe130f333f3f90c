// A linear program over rank vectors. It has a column for each orbit of closed sets, and each row remembers
// the proof steps that it stands for. Column 0 is the objective: the ratio t, or a slack.
#pragma once

#include <functional>
#include <set>

#include "core/trusted/exact.h"
#include "core/trusted/premises.h"
#include "search/bounds/linear_program.h"
#include "search/ranks/closed_sets.h"

namespace clrp::bounds {

using trusted::exact;
using trusted::Premises;

struct WeightedStep {
  ProofStep step;
  mpq_class multiplier = 1;
};

/// Valid steps, whose sum is an inequality on the problem's own variables.
using Derivation = std::vector<WeightedStep>;

/// The elemental Shannon inequalities, once the arrows are taken into account.
void for_each_shannon_step(const ClosedSets& sets, const std::function<void(const ProofStep&)>& visit);

class RankProgram {
 public:
  /// Past this, GLPK would take far longer than any search that a bound could replace.
  static constexpr int kMostColumns = 3000;

  struct Settings {
    bool use_symmetry = false;
    /// Every row may be broken by the objective. Its least value is then positive just if the premises
    /// contradict each other, and the proof that comes with it tends to be short.
    bool with_slack = false;
  };

  /// Throws Stopped if the program would be too large.
  RankProgram(const Premises& premises, Settings settings, const RunControl& control);

  [[nodiscard]] const Premises& premises() const { return *premises_; }
  [[nodiscard]] const ClosedSets& sets() const { return sets_; }
  [[nodiscard]] LinearProgram& program() { return program_; }
  [[nodiscard]] SparseRow row_of(const Inequality& inequality) const;

  /// Returns false if the program has that row already.
  bool add(const Inequality& inequality, Derivation derivation);

  /// Adds instances of Ingleton's inequality that these ranks break. Returns whether any was new.
  bool cut_by_ingleton(std::span<const double> ranks, double tolerance);

  /// The rank of every subset, from the value of each column.
  [[nodiscard]] std::vector<double> ranks(const std::function<double(int column)>& value_of) const;
  [[nodiscard]] std::vector<double> optimal_ranks() const;

  /// With whole multipliers. Nothing if exact arithmetic does not confirm the optimum.
  [[nodiscard]] std::optional<Proof> proof();

 private:
  const Premises* premises_;
  const RunControl* control_;
  Settings settings_;
  ClosedSets sets_;
  /// The premises, with any given ranks written out.
  std::vector<Inequality> facts_;
  std::vector<std::vector<int>> symmetries_;
  /// By closed set. Zero for the one of rank zero, which has no column.
  std::vector<int> columns_;
  LinearProgram program_;
  std::set<std::pair<SparseRow, std::int64_t>> known_rows_;
  std::map<int, Derivation> derivations_;
};

}  // namespace clrp::bounds
