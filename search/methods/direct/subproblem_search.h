// Looks for a small subproblem of a wide problem that has no code (presolve/subproblems.h), with the dense
// model's strong propagation and its walk. It can only say no.
#pragma once

#include "search/methods/direct/modelled_problem.h"

namespace clrp::direct {

/// The arguments must outlive it.
[[nodiscard]] std::unique_ptr<Method> subproblem_search(const ModelledProblem& whole, walk::Referee& referee);

/// Drops variables from a subproblem with no code, as long as a short search shows that it still has none.
[[nodiscard]] VariableSet shrunk_core(const Problem& problem, VariableSet core, const RunControl& control);

}  // namespace clrp::direct
