// The direct search places labelled subspaces one after another, each a vector at a time.
// docs/algorithms.md gives the whole picture; each file here explains its own technique.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/problem/problem.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"
#include "search/machinery/walk/settings.h"

namespace clrp {

/// Throws RankLimitError if every code would be past the rank limit.
[[nodiscard]] SolveResult solve_direct(const Problem& problem, const RunControl& control,
                                       const DirectSettings& settings = {});

}  // namespace clrp
