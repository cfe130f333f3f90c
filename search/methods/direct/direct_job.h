// The direct search as a job (jobs/job.h). Each model has its own tree, and so its own kind of job.
#pragma once

#include "core/problem/problem.h"
#include "search/machinery/jobs/job.h"
#include "search/machinery/walk/settings.h"

namespace clrp::direct {

inline constexpr jobs::JobKind kDenseJob = 0;
inline constexpr jobs::JobKind kSparseJob = 3;

/// Of the settings, the switches of the pruning rules do not reach the workers.
[[nodiscard]] jobs::Job job_of(const Problem& problem, Model model, const DirectSettings& settings);
[[nodiscard]] std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& context);

}  // namespace clrp::direct
