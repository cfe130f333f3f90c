// clrp's own problem files: declarations that start with a keyword, and relations.
#pragma once

#include "io/read/typed/layout.h"

namespace clrp::io {

[[nodiscard]] Statement read_keyword_problem(const Layout& layout, const ReadOptions& options);

}  // namespace clrp::io
