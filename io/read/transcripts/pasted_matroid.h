// The constructor calls of Sage, OSCAR and Macaulay2, as pasted. docs/matroids.md lists them.
#pragma once

#include <span>

#include "io/read/read_options.h"

namespace clrp::io {

[[nodiscard]] bool looks_like_pasted_matroid(std::span<const Line> lines);

[[nodiscard]] Statement read_pasted_matroid(std::span<const Line> lines, const ReadOptions& options);

}  // namespace clrp::io
