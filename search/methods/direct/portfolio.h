// All that one thread of the direct search does: the complete walk, and the side searches beside it.
#pragma once

#include "search/methods/direct/modelled_problem.h"

namespace clrp::direct {

/// As a walk::SearcherFactory. The problem must outlive what it makes.
[[nodiscard]] std::unique_ptr<walk::Searcher> make_portfolio(const ModelledProblem& problem, Scheduler& sides,
                                                             walk::Referee& referee);

}  // namespace clrp::direct
