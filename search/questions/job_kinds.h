#pragma once

#include "search/machinery/jobs/job.h"
#include "search/methods/orbits/listing.h"

namespace clrp {

/// Makes the worker for each kind of job. `renderers` is needed only for listings.
[[nodiscard]] jobs::WorkerFactory workers_for_all_jobs(RendererFactory renderers = {});

}  // namespace clrp
