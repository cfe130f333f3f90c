// All that one thread of the direct search does: the complete walk, and a share of the work for each side
// search. The shares are in ticks, so one thread always takes the same course.
#pragma once

#include "search/methods/direct/modelled_problem.h"

namespace clrp::direct {

/// The problem must outlive it.
[[nodiscard]] std::unique_ptr<walk::Searcher> make_portfolio(const ModelledProblem& problem);

}  // namespace clrp::direct
