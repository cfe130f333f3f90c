// Under mpirun or srun, rank 0 runs the command, and the other ranks work for it.
#pragma once

#include <functional>

#include "search/spread/network.h"
#include "tools/clrp/options.h"

namespace clrp::cli {

/// Joins the other ranks, if a launcher started this process as one of several. Only rank 0 calls `command`,
/// which must not throw. Throws InputError if this build cannot use MPI.
ExitStatus run_on_cluster(const std::function<ExitStatus()>& command);

/// While the command runs. Null for a process on its own.
[[nodiscard]] spread::Network* cluster_network();

}  // namespace clrp::cli
