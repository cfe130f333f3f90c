// The dense model's complete walk, and its restarts: short random walks from the root, on Luby's schedule.
#pragma once

#include "search/machinery/walk/searcher.h"
#include "search/methods/direct/dense/context.h"

namespace clrp::direct {

/// The context must outlive the searchers. Different salts give different restarts.
[[nodiscard]] walk::SearcherFactory dense_searchers(const Context& context, std::uint64_t salt = 0);

}  // namespace clrp::direct
