// Some lines of a batch as a job (jobs/job.h), for MPI. An item is a chunk. Each process makes its own plan,
// from the command as it was typed.
#pragma once

#include "tools/clrp/run/batch_lines.h"

namespace clrp::cli {

inline constexpr jobs::JobKind kBatchJob = 7;

using BatchPlanner = std::function<BatchPlan(const TypedCommand&)>;

[[nodiscard]] jobs::Job batch_job(const TypedCommand& command, const std::string& file_name,
                                  const BatchLines& lines);

/// Gives `write` the answered chunks, in order. Returns false if the run was stopped first.
bool answer_as_job(const jobs::Job& job, const std::vector<Chunk>& chunks, const RunControl& control,
                   const std::function<void(const Chunk&)>& write);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_batch_worker(const jobs::WorkerContext& context,
                                                              const BatchPlanner& planner);

}  // namespace clrp::cli
