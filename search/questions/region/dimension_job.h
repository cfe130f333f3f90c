// The search among a region's dimension vectors as a job (jobs/job.h). A piece is a list of vectors. Each
// gets a short search on one thread. One that needs longer is put off, to be a job of its own.
#pragma once

#include "search/machinery/jobs/job.h"
#include "search/questions/region/dimension_search.h"

namespace clrp {

inline constexpr jobs::JobKind kDimensionJob = 2;

struct DimensionFindings {
  /// Both are sorted.
  std::vector<Dims> achieved;
  std::vector<Dims> hard;
  std::uint64_t nodes = 0;
  Stop stop = Stop::kNone;
};

/// `candidates` is called only if the job is new.
[[nodiscard]] DimensionFindings search_dimensions_as_job(
    const Problem& problem, const RunControl& control, const std::function<std::vector<Dims>()>& candidates);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_dimension_worker(const jobs::WorkerContext& place);

/// Some vectors take a million times as long as others, so there is no estimate.
[[nodiscard]] Status dimension_status(std::uint64_t settled, std::uint64_t all);

}  // namespace clrp
