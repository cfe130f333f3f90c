// Two subspaces have an intersection Z, which lies in both and has rank I(A;B). Random variables need have
// no such thing, so asking Shannon's inequalities to hold with Z as one more variable gives bounds that are
// true for linear codes only (Dougherty, Freiling and Zeger; Farràs, Kaced, Martín and Padró).
//
// For each pair, a small program asks whether the current ranks extend to Z. If not, its multipliers give an
// inequality without Z, which joins the main program along with its derivation.
#pragma once

#include "search/bounds/rank_program.h"

namespace clrp::bounds {

/// There are about 4^N pairs.
inline constexpr int kMostCommonInformationVariables = 8;

class CommonInformation {
 public:
  CommonInformation(RankProgram& main, const RunControl& control);

  /// Adds a few inequalities that the main program's optimum breaks. Returns false if no pair gives one.
  bool cut();

 private:
  bool cut_by(std::pair<Subset, Subset> pair, std::span<const double> ranks);

  RankProgram* main_;
  const RunControl* control_;
  /// Those that gave a cut move to the front, since they often give another.
  std::vector<std::pair<Subset, Subset>> pairs_;
};

}  // namespace clrp::bounds
