#pragma once

#include "core/problem/problem.h"

namespace clrp::presolve {

/// The variables that a constraint says are independent, if that is all it says.
[[nodiscard]] std::optional<VariableSet> independent_set(const Constraint& constraint);

/// Independent variables with exact dimensions, such as a network's sources. A change of basis makes them
/// consecutive unit vectors in any code, so no search need place them.
[[nodiscard]] VariableSet fixed_variables(const Problem& problem);

/// Whether the arrows give every variable from these.
[[nodiscard]] inline bool spans_all(const Problem& problem, VariableSet variables) {
  return closure(problem.arrows, variables) == problem.variables();
}

}  // namespace clrp::presolve
