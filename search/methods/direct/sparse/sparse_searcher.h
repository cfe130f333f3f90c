#pragma once

#include "search/machinery/walk/searcher.h"
#include "search/machinery/walk/settings.h"
#include "search/methods/direct/sparse/sparse_model.h"

namespace clrp::direct {

/// The complete walk on the sparse model, with restarts beside it. The arguments must outlive the searcher.
[[nodiscard]] std::unique_ptr<walk::Searcher> sparse_searcher(const SparseModel& model,
                                                              const DirectSettings& settings,
                                                              std::uint64_t seed);

/// Null if the model has no room for one.
[[nodiscard]] std::unique_ptr<Method> local_search(const SparseModel& model, std::uint64_t seed,
                                                   walk::Referee& referee);

}  // namespace clrp::direct
