// Side searches on easier problems, whose codes give codes for the real one (presolve/restrictions.h). It can
// only say yes.
#pragma once

#include "search/methods/direct/modelled_problem.h"

namespace clrp::direct {

/// The arguments must outlive it.
[[nodiscard]] std::unique_ptr<Method> restriction_search(const ModelledProblem& whole,
                                                         walk::Referee& referee);

}  // namespace clrp::direct
