// A subproblem of a problem is some of its variables, with all that the problem says of them alone. A code
// for the whole is a code for each subproblem, so a subproblem with no code is a no, and a small one explains
// it.
#pragma once

#include "core/problem/problem.h"

namespace clrp::presolve {

/// The sets A and B, if the constraint is I(A;B) = 0 as secrecy has it, with A and B disjoint.
[[nodiscard]] std::optional<std::pair<VariableSet, VariableSet>> independent_pair(
    const Constraint& constraint);

/// Its variables keep their order. The problem must not be a rank vector.
[[nodiscard]] Problem subproblem_of(const Problem& problem, VariableSet variables);

/// From the numbering of a subproblem to that of the whole.
[[nodiscard]] VariableSet in_whole(VariableSet set, VariableSet subproblem);

/// With the inputs of their encoders, and so on back to the fixed variables.
[[nodiscard]] VariableSet with_ancestors(const Problem& problem, VariableSet variables);

/// Subproblems of at most `size` variables that have many constraints for that, the most constrained first.
[[nodiscard]] std::vector<VariableSet> tight_subproblems(const Problem& problem, int size,
                                                         const LimitCheck& check);

}  // namespace clrp::presolve
