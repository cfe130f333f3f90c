// One row of a matrix, packed by field:
//   GF(2)   a word, column j in bit j;
//   GF(3)   a word of two bit planes: bit j marks a 1 in column j, and bit 32 + j a 2;
//   others  a byte for each of 32 columns.
#pragma once

#include <array>
#include <bit>
#include <compare>
#include <cstdint>

#include "simd/field_tables.h"

namespace clrp::simd {

inline constexpr int kBinaryColumns = 64;
inline constexpr int kWideColumns = 32;

using WordRow = std::uint64_t;

struct ByteRow {
  std::array<Element, kWideColumns> entries;

  friend auto operator<=>(const ByteRow&, const ByteRow&) = default;
};

/// Swapping the planes turns every 1 into a 2 and back.
constexpr WordRow ternary_negate(WordRow a) { return std::rotl(a, 32); }

/// Adds 32 trits at once. With (ones, twos) planes, 1 + 1 is (1,0) + (1,0): `mixed` is 0, and the
/// result is the swapped union, (0,1) = 2.
constexpr WordRow ternary_add(WordRow a, WordRow b) {
  const WordRow crossed = a | ternary_negate(b);
  const WordRow mixed = crossed ^ ternary_negate(crossed);
  return ternary_negate(a | b) ^ mixed;
}

// Each of these calls `visit(column, element)` for the non-zero entries, in column order.

template <class Visit>
inline void for_each_binary_entry(WordRow row, Visit visit) {
  for (; row != 0; row &= row - 1) visit(std::countr_zero(row), Element{1});
}

template <class Visit>
inline void for_each_ternary_entry(WordRow row, Visit visit) {
  for (auto support = static_cast<std::uint32_t>(row | (row >> 32)); support != 0; support &= support - 1) {
    const int column = std::countr_zero(support);
    visit(column, static_cast<Element>(2 - ((row >> column) & 1)));
  }
}

template <class Visit>
inline void for_each_byte_entry(const ByteRow& row, Visit visit) {
  static_assert(std::endian::native == std::endian::little);
  int base = 0;
  for (std::uint64_t word : std::bit_cast<std::array<std::uint64_t, 4>>(row)) {
    while (word != 0) {
      const int byte = std::countr_zero(word) / 8;
      visit(base + byte, static_cast<Element>(word >> (8 * byte)));
      word &= ~(std::uint64_t{0xFF} << (8 * byte));
    }
    base += 8;
  }
}

}  // namespace clrp::simd
