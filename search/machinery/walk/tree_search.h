// A whole depth-first search: on a team of this process, or as a job (jobs/job.h) whose pieces are paths in
// its tree (trail.h).
#pragma once

#include "search/machinery/jobs/job.h"
#include "search/machinery/walk/team.h"

namespace clrp::walk {

/// Each sets the answer, code, core, stop and counts of the result. `variables` is for the progress line.
void search_alone(SearcherFactory make_searcher, int variables, std::uint64_t work_before_threads,
                  const RunControl& control, SolveResult& result);
/// Needs the control's job runner.
void search_as_job(const jobs::Job& job, int variables, const RunControl& control, SolveResult& result);

/// The factory must own all that its searchers refer to.
[[nodiscard]] std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& context,
                                                        SearcherFactory make_searcher,
                                                        std::uint64_t work_before_threads);

}  // namespace clrp::walk
