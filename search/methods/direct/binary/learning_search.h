#pragma once

#include "search/machinery/walk/searcher.h"
#include "search/methods/direct/sparse/sparse_model.h"

namespace clrp::direct {

/// Clause learning on the arrows of a binary problem whose fixed variables span it, or nothing for any other.
/// It lets each variable be smaller than it should, so its no is a no, and a code may need filling up.
[[nodiscard]] std::unique_ptr<Method> learning_search(const SparseModel& model, std::uint64_t seed,
                                                      walk::Referee& referee);

}  // namespace clrp::direct
