// The dense model's complete walk, and its restarts: short random walks from the root, on Luby's schedule.
#pragma once

#include "search/machinery/walk/searcher.h"
#include "search/methods/direct/dense/context.h"

namespace clrp::direct {

/// The arguments must outlive it. Different salts give different restarts, and all threads draw theirs from
/// one sequence.
[[nodiscard]] std::unique_ptr<walk::Searcher> dense_searcher(const Context& context, std::uint64_t salt,
                                                             std::atomic<std::uint64_t>& restarts_drawn);

}  // namespace clrp::direct
