#pragma once

#include "io/read/common/read_options.h"

namespace clrp::io {

/// Reads a problem file of any kind (docs/problem-files.md) from its raw bytes. `file` is for messages.
[[nodiscard]] Statement read_problem(std::string bytes, std::string_view file,
                                     const ReadOptions& options = {});

}  // namespace clrp::io
