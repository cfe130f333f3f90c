// Matroids in clrp's own lines: elements:, basis:, rank:, nonbasis:, circuit:, flat K:, matrix:, row: and
// graph:.
#pragma once

#include "io/read/typed/layout.h"

namespace clrp::io {

[[nodiscard]] Statement read_matroid(const Layout& layout, const ReadOptions& options);

}  // namespace clrp::io
