// A network from a digraph: a variable for each source and each link, and a node's links out are functions of
// its sources and its links in.
#pragma once

#include "core/statement/statement.h"
#include "io/read/common/read_options.h"
#include "io/read/graphs/dot_parser.h"

namespace clrp::io {

/// An undirected graph is an access structure.
[[nodiscard]] Statement read_dot(std::string_view text, std::string_view file, const ReadOptions& options);

}  // namespace clrp::io
