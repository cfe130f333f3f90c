// clrp's own problem files: declarations that start with a keyword, and relations.
#pragma once

#include "io/read/read_options.h"

namespace clrp::io {

[[nodiscard]] bool has_keyword(const Line& line);
[[nodiscard]] Statement read_keyword_problem(std::vector<Line> lines, const ReadOptions& options);

}  // namespace clrp::io
