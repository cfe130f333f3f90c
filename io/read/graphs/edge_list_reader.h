// A graph as a table: an edge on each row, with perhaps a header, counts and weights; or an adjacency matrix.
#pragma once

#include "io/read/common/read_options.h"

namespace clrp::io {

/// Throws InputError where a row could be an edge or something else.
[[nodiscard]] Statement read_edge_list(std::string_view text, std::string_view file,
                                       const ReadOptions& options);

}  // namespace clrp::io
