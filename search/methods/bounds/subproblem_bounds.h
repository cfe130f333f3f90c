// A linear program on a subproblem (presolve/subproblems.h) bounds a problem of any width.
#pragma once

#include "core/problem/problem.h"
#include "core/trusted/premises.h"

namespace clrp::bounds {

[[nodiscard]] trusted::Premises premises_of_subproblem(const Problem& problem, VariableSet subproblem,
                                                       const LimitCheck& check);

/// A proof from those premises, with no symmetries, in the terms of the whole problem. The caller checks it.
[[nodiscard]] Proof proof_in_whole(const Problem& problem, VariableSet subproblem, const Proof& own);

}  // namespace clrp::bounds
