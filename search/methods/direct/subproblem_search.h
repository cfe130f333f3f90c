// Looks for a small part of a wide problem that has no code (presolve/parts.h), with the dense model's strong
// propagation and its walk. It can only say no.
#pragma once

#include "search/methods/direct/modelled_problem.h"

namespace clrp::direct {

/// The problem must outlive it.
[[nodiscard]] std::unique_ptr<walk::SideSearch> part_search(const ModelledProblem& whole);

/// Drops variables from a part with no code, as long as a short search shows that it still has none.
[[nodiscard]] VariableSet shrunk_core(const Problem& problem, VariableSet core, const RunControl& control);

}  // namespace clrp::direct
