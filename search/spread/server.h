// The ranks other than 0 read no files and print nothing. They get their jobs from the coordinator.
#pragma once

#include "search/spread/job.h"
#include "search/spread/network.h"

namespace clrp::spread {

/// Works for rank 0 until dismissed. Once `interrupt` is set, it stops any job, on all ranks.
void serve(Network& network, const std::atomic<bool>& interrupt, const RendererFactory& renderers);

/// For rank 0, after its last job. Returns when every other rank has left serve().
void dismiss(Network& network);

}  // namespace clrp::spread
