// The direct search on the dense model, which has an interval for the rank of every closed set.
#pragma once

#include "core/problem/problem.h"
#include "search/jobs/job.h"
#include "search/walk/settings.h"

namespace clrp::direct {

inline constexpr jobs::JobKind kDenseJob = 0;

/// Fills in the result. Throws Stopped if the run is stopped before the walk, and InputError if every code
/// would be past the rank limit.
void search_dense(const Problem& problem, const RunControl& control, const DirectSettings& settings,
                  SolveResult& result);

/// Of the settings, the switches of the pruning rules do not reach the workers.
[[nodiscard]] jobs::Job dense_job(const Problem& problem, const DirectSettings& settings);
[[nodiscard]] std::unique_ptr<jobs::Worker> make_dense_worker(const jobs::WorkerContext& context);

}  // namespace clrp::direct
