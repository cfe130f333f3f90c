// How the codes of a question by distance are built up. A code has distance D just if any D - 1 columns of
// its check matrix are independent, so the two distances trade places in the dual, and either side may be
// grown.
#pragma once

#include "core/problem/problem.h"
#include "search/methods/orbits/pmaps/settings.h"

namespace clrp::orbits {

/// All of it is about the side that is grown.
struct GrowthPlan {
  bool is_dual = false;
  /// A level adds a dimension, and not a subspace. Only for points.
  bool is_by_rows = false;
  int size = 0;
  /// Without zero.
  DimSet dims;
  /// Zero subspaces may fill a code up to its size.
  bool pads = false;
  Range rank;
  /// Any so many of the subspaces are independent. At least 1.
  int independent = 1;
  /// So many of them lie outside each hyperplane. At least 1.
  int distance = 1;

  [[nodiscard]] bool has_points() const { return dims == DimSet(2); }
  [[nodiscard]] Growth kind() const {
    if (is_dual) return is_by_rows ? Growth::kDualRows : Growth::kDualColumns;
    return is_by_rows ? Growth::kRows : Growth::kColumns;
  }
  [[nodiscard]] int levels() const { return is_by_rows ? rank.high : size; }
};

/// The ranks of a problem by distance that Singleton's bound leaves. It holds for any random variables.
[[nodiscard]] Range ranks_within_singleton(const Problem& problem);

/// Some rank must be within Singleton's bound. Throws InputError if the growth that is asked for is not
/// possible.
[[nodiscard]] GrowthPlan plan_growth(const Problem& problem, Growth growth);

}  // namespace clrp::orbits
