// What a program writes around the rows of a matrix.
#pragma once

#include "io/text/text.h"

namespace clrp::io {

struct Wrapping {
  /// From the line "z = Z(4)" above GAP's display, or zero.
  std::uint32_t order = 0;
  /// The sides in a declaration in C, each if it is a number.
  std::vector<std::optional<std::int64_t>> sides;
  Place place;
};

/// Takes GAP's heading, "G =", "uint8_t g[2][4] =" and "np.array(..., dtype=...)" off the lines of rows.
[[nodiscard]] Wrapping unwrap_rows(std::vector<Line>& lines);

}  // namespace clrp::io
