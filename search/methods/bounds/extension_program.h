// Auxiliary variables must obey Shannon's inequalities too, and that gives new bounds on the problem's own.
//
//  - Two subspaces have an intersection, which lies in both and has rank I(A;B). Random variables need have
//  no
//    such thing, so those bounds hold for linear codes only (Dougherty, Freiling and Zeger).
//  - Any random variables have a copy that shares some of them, and is independent of the rest given those
//    (Zhang and Yeung).
//
// A symmetry of the problem need not be one of its auxiliaries, so only the problem's own ranks use it.
#pragma once

#include "search/machinery/lp/interior_point.h"
#include "search/methods/bounds/rank_program.h"

namespace clrp::bounds {

class ExtensionProgram {
 public:
  /// The main program must be whole, and outlive it.
  ExtensionProgram(const RankProgram& main, Auxiliaries auxiliaries, const RunControl& control);

  /// An inequality that the point breaks, if its ranks do not extend to the auxiliaries.
  [[nodiscard]] std::optional<Cut> separate(std::span<const double> point);
  /// The inequality that does the most for the main program's objective, if it lifts that above `value`.
  [[nodiscard]] std::optional<Cut> best_cut(double value);

  /// So far.
  [[nodiscard]] Work work() const { return work_; }

 private:
  void add(lp::SparseRow row, Rule rule, const std::array<VariableSet, 3>& sets);
  [[nodiscard]] std::optional<Cut> cut_of(const lp::Program& program, const lp::Optimum& optimum,
                                          int first_row) const;

  const RankProgram* main_;
  const RunControl* control_;
  RankColumns columns_;
  /// By the extension's column: the main program's, or a new one after those.
  std::vector<int> places_;
  RowFilter filter_;
  /// Only those with a new column.
  lp::Program rows_;
  std::vector<std::pair<Rule, std::array<VariableSet, 3>>> steps_;
  Work work_ = 0;
};

}  // namespace clrp::bounds
