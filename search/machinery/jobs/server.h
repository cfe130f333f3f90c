// The processes other than 0 read no files and print nothing. They get their jobs from the coordinator.
#pragma once

#include "search/machinery/jobs/job.h"
#include "search/machinery/jobs/transport.h"

namespace clrp::jobs {

/// Works for process 0 until dismissed. Once `interrupt` is set, it stops any job, on all processes.
void serve(Transport& transport, const std::atomic<bool>& interrupt, const WorkerFactory& make_worker);

/// For process 0, after its last job. Returns when every other process has left serve().
void dismiss(Transport& transport);

}  // namespace clrp::jobs
