// The orbit search as a job (jobs/job.h). A piece is a frontier (frontier.h). A weak class has one place in
// the tree, so workers never meet. A strong class may have several, so its canonical form is a finding's key.
#pragma once

#include "search/machinery/jobs/job_runner.h"
#include "search/methods/orbits/level_work.h"
#include "search/methods/orbits/listing.h"

namespace clrp::orbits {

inline constexpr jobs::JobKind kOrbitJob = 1;

/// What becomes of the finished classes.
enum class Product : std::uint8_t {
  kCount,
  kListing,
  kFirstCode,  // the job state's verdict
  kDims,       // the job state's keys, as in labellings.h
};

/// Of the settings, the switches of the pruning rules do not reach the workers.
[[nodiscard]] jobs::Job job_of(const Problem& problem, const OrbitSettings& settings, Product product,
                               const Bytes& style = {});

/// The job state's tally holds the counters of a WorkTally.
[[nodiscard]] jobs::JobRunner::Outcome run_as_job(const Plan& plan, Product product,
                                                  const Listing& listing = {});

[[nodiscard]] std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& place,
                                                        const RendererFactory& renderers);

}  // namespace clrp::orbits
