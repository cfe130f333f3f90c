// The direct search as a job (jobs/job.h). A piece is a path in its tree (trail.h).
#pragma once

#include "search/direct/walk_team.h"
#include "search/jobs/job.h"

namespace clrp::direct {

inline constexpr jobs::JobKind kDirectJob = 0;

[[nodiscard]] jobs::Job job_of(const Problem& problem, const DirectSettings& settings);

/// Runs the whole tree as a job of the control's job runner. Of the settings, the switches of the pruning
/// rules do not reach the workers.
[[nodiscard]] TeamState run_as_job(const Problem& problem, const RunControl& control,
                                   const DirectSettings& settings);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& place);

/// The tree is too uneven for an honest estimate of what remains.
[[nodiscard]] Status status_of(const Problem& problem, std::uint64_t depth, std::uint64_t nodes);

}  // namespace clrp::direct
