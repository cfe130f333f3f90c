#pragma once

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// From a graph, a list of edges, or a dictionary of neighbours. Each item of the result has two ends, and
/// perhaps a label.
[[nodiscard]] Collection* graph_of(Workspace& workspace, const Value& edges, bool has_parallel_edges);

/// The matroid of its cycles. Names for the edges go by Sage's order of them, which is not that of the list.
[[nodiscard]] Statement cycle_matroid(Workspace& workspace, const Collection& graph,
                                      std::vector<std::string> names);

}  // namespace clrp::io
