// The linear program on a subproblem of a problem (presolve/subproblems.h). Its proof is one for the whole.
#pragma once

#include "core/problem/problem.h"
#include "core/statement/proof.h"
#include "search/machinery/run/control.h"

namespace clrp::bounds {

/// The caller checks it. Throws as refute() does.
[[nodiscard]] std::optional<Proof> refute_subproblem(const Problem& problem, VariableSet subproblem,
                                                     Rule strongest, const RunControl& control);

}  // namespace clrp::bounds
