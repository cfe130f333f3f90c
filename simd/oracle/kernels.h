// The kernels of clrp::rank for large fields and long rows. They come in three kinds, over one arithmetic:
//   along the rows of one matrix        row_kernels.cpp
//   across matrices, one in each lane   rank_kernels.cpp
//   across the nodes of a tree of sets  set_kernels.cpp
//
// A row is an array of *cells*. A cell is one element, or over GF(2) eight of them, lowest bit first.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "simd/kernels.h"

namespace clrp::simd::oracle {

enum class Arithmetic : std::uint8_t {
  kBinary,
  kGfni,         // GF(4), GF(16) and GF(256), inside the field of AES, where x86 has instructions for it
  kCarryless8,   // GF(2^k) to k = 8
  kCarryless16,  // to k = 16, with the top coefficient in the top bit
  kGfni16,       // GF(65536), as pairs of elements of the field of AES
  kSmallPrime,   // to 13
  kNine,
  kTables,  // the other odd prime powers, an entry at a time
  kPrime16,
  kPrime32,
};

/// What the kernels know of a field. core/oracle/large_field.cpp fills it.
struct FieldData {
  Arithmetic arithmetic = Arithmetic::kBinary;
  int cell_bytes = 1;
  std::uint32_t order = 0;
  /// For cells of one byte: the tables of the usual polynomial, and by element its cell.
  const FieldTables* tables = nullptr;
  std::array<std::uint8_t, 256> cells{};
  /// For kCarryless16: the cell of 1 is 1 << shift, that of x^k is `overflow`; and by element, the cell of
  /// its inverse.
  int shift = 0;
  std::uint16_t overflow = 0;
  const std::uint16_t* inverses = nullptr;
  /// For kCarryless16 too: logarithms by element, and cells by the sum of two of those. Zero's logarithm is
  /// twice the number of units, and leads to zero.
  const std::uint32_t* logarithms = nullptr;
  const std::uint16_t* powers = nullptr;
  /// For kGfni16: byte b of the cell of the element n x^(4 i) is at [b][i][n].
  alignas(16) std::array<std::array<std::array<std::uint8_t, 16>, 4>, 2> nibble_cells{};
  /// For Montgomery's product, with R one more than the largest cell: 1 / order modulo R, and R^2 modulo the
  /// order.
  std::uint32_t order_inverse = 0;
  std::uint32_t radix_squared = 0;
};

/// A cell of kGfni16 is its low byte plus its high byte times t, where t^2 = t + this.
inline constexpr std::uint8_t kTowerConstant = 0x20;

[[nodiscard]] Arithmetic arithmetic_for(std::uint32_t characteristic, int degree, Target target);

/// For a prime modulus below 2^31, and a value that it does not divide.
constexpr std::uint32_t inverse_modulo(std::uint32_t value, std::uint32_t prime) {
  // Euclid's algorithm, where `a` is always `x` times the value, and `b` minus `y` times it.
  std::uint32_t a = value;
  std::uint32_t b = prime;
  for (std::uint32_t x = 1, y = 0;;) {
    if (a == 1) return x;
    y += b / a * x;
    b %= a;
    if (b == 1) return prime - y;
    x += a / b * y;
    a %= b;
  }
}

/// Rows that are aligned to a vector, and padded with zeros to whole vectors.
struct Rows {
  std::byte* data = nullptr;
  std::size_t stride = 0;
  int count = 0;
  int cells = 0;
};

enum class Form : std::uint8_t { kEchelon, kReduced };

struct RowKernels {
  std::size_t vector_bytes;
  /// Elimination in place. Returns the rank, and leaves that many rows at the front, each with zeros at the
  /// leading entries of those before it; or, if reduced, of all others, and with its own entry at minus one.
  /// The first `known` rows are what an earlier call left.
  int (*eliminate)(const FieldData& field, const Rows& rows, int known, Form form);
  /// The same for an echelon form, after it copies the other rows from these offsets in `source`.
  int (*extend)(const FieldData& field, const Rows& rows, int known, const std::byte* source,
                const std::uint32_t* offsets);
};

/// Writes a cell for each entry, even over GF(2). Returns false if one is no element.
using Encoder = bool (*)(const FieldData& field, const std::uint32_t* entries, std::size_t count,
                         std::byte* cells);

/// Rows are read in pieces of this many bytes, and so past their ends.
inline constexpr std::size_t kPieceBytes = 16;

/// A matrix for each lane. Row i in lane l is at `source + offsets[l * lane_stride + i]`.
struct LaneMatrices {
  const std::byte* source = nullptr;
  const std::uint32_t* offsets = nullptr;
  std::size_t lane_stride = 0;
  int rows = 0;
  int cells = 0;
};

inline constexpr int kOffsetPadding = 8;

struct RankKernels {
  std::size_t lanes;
  /// `scratch` is aligned, and has a vector for each cell of a matrix. Writes `lanes` ranks.
  void (*ranks)(const FieldData& field, const LaneMatrices& matrices, std::byte* scratch,
                std::uint16_t* ranks);
  /// The rank of one matrix that fits the registers: up to `short_rows` rows of up to `short_columns`. The
  /// offsets go on with kOffsetPadding of a zero row.
  int (*short_rank)(const FieldData& field, const std::byte* source, const std::uint32_t* offsets, int rows);
  int short_rows;
  int short_columns;
  /// Writes `stride` times the number of each set bit of two words, in order, and returns how many there are.
  /// It may write twice as many.
  int (*offsets_of_bits)(std::uint64_t low, std::uint64_t high, std::uint32_t stride, std::uint32_t* offsets);
};

/// The sets of `size` groups of rows whose highest members are `top`, from the highest down, and whose next
/// member is from `low` up to `high`. There must be one.
struct SetRange {
  int size = 0;
  std::span<const int> top;
  int low = 0;
  int high = 0;
};

struct SetSearch {
  /// Group i is the rows from starts[i] up to starts[i + 1].
  Rows rows;
  std::span<const int> starts;
  SetRange range;
  /// If set, it gets the members of each dependent set in increasing order, and false ends the search.
  std::function<bool(std::span<const int>)> visit;
  /// If set, it is called often, and may throw.
  std::function<void()> poll;
};

/// Counts the sets whose rows are dependent. The count stops at the largest number that it can hold.
using SetKernel = std::uint64_t (*)(const FieldData& field, const SetSearch& search);

[[nodiscard]] Encoder encoder(const FieldData& field, Target target);
[[nodiscard]] RowKernels row_kernels(const FieldData& field, Target target);
[[nodiscard]] RankKernels rank_kernels(const FieldData& field, Target target);
[[nodiscard]] SetKernel set_kernel(const FieldData& field, Target target);

}  // namespace clrp::simd::oracle
