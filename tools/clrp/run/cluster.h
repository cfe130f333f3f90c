// Under mpirun or srun, process 0 runs the command, and the other processes work for it.
#pragma once

#include <functional>

#include "search/machinery/jobs/transport.h"
#include "tools/clrp/run/batch_job.h"
#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {

/// Joins the other processes, if a launcher started this process as one of several. Only process 0 calls
/// `command`, which must not throw. Throws InputError if this build cannot use MPI.
ExitStatus run_on_cluster(const std::function<ExitStatus()>& command, const BatchPlanner& planner);

/// While the command runs. Null for a process on its own.
[[nodiscard]] jobs::Transport* cluster_transport();
/// For every kind of job that the program has.
[[nodiscard]] const jobs::WorkerFactory& cluster_workers();

}  // namespace clrp::cli
