#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "core/statement/statement.h"
#include "io/text/text.h"

namespace clrp::io {

enum class RankOrder : std::uint8_t {
  kMask,  // A, B, AB, C, ...
  kSize,  // A, B, C, AB, AC, ...
};

/// Appends the numbers on a line, which may be in brackets.
void append_ranks(const Line& line, std::vector<std::int64_t>& ranks);

/// Throws InputError unless the numbers, with or without a leading zero, are a polymatroid.
[[nodiscard]] Statement rank_vector_statement(std::span<const std::int64_t> numbers, RankOrder order,
                                              Place place);

/// Reads matroids that are written as a '*' (basis) or '0' for each set of `rank` elements, in colex order.
class BasesReader {
 public:
  BasesReader(int size, int rank);

  [[nodiscard]] Statement read(const Line& line) const;

 private:
  int size_;
  int rank_;
  std::vector<Subset> candidates_;
};

}  // namespace clrp::io
