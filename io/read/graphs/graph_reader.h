// An undirected graph is the access structure in which just the sets that hold an edge recover the secret.
#pragma once

#include "core/statement/statement.h"
#include "io/read/graphs/dot_parser.h"

namespace clrp::io {

/// Whether each line is "a b", "a-b" or "a -- b", perhaps with NetworkX's "{...}" after it.
[[nodiscard]] bool looks_like_edge_list(std::span<const Line> lines);
/// The parties come in the order in which they are first named.
[[nodiscard]] Statement read_edge_list(std::span<const Line> lines);

[[nodiscard]] bool looks_like_graph6(std::string_view line);
/// The parties are P0, P1, ..., as nauty numbers them.
[[nodiscard]] Statement read_graph6(const Line& line);

[[nodiscard]] Statement sharing_of(const DotGraph& graph, Place file);

}  // namespace clrp::io
