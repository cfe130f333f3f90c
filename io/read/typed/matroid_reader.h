// Matroids in clrp's own lines: elements:, basis:, rank:, nonbasis:, circuit:, flat K:, matrix:, row: and
// graph:.
#pragma once

#include <span>

#include "io/read/read_options.h"

namespace clrp::io {

[[nodiscard]] bool has_matroid_keyword(std::span<const Line> lines);

[[nodiscard]] Statement read_matroid(std::span<const Line> lines, const ReadOptions& options);

}  // namespace clrp::io
