// Runs of the annealer, on all threads, and as a job if the control has a job runner.
#pragma once

#include "search/machinery/jobs/job.h"
#include "search/methods/parts/annealer.h"

namespace clrp::parts {

inline constexpr jobs::JobKind kPricingJob = 6;

/// What they all found, in an order that does not depend on who ran which. Throws Stopped if the run is.
[[nodiscard]] Annealed anneal_each(const PartShape& shape, const std::vector<Pricing>& runs,
                                   const RunControl& control);

[[nodiscard]] std::unique_ptr<jobs::Worker> make_pricing_worker(const jobs::WorkerContext& context);

}  // namespace clrp::parts
