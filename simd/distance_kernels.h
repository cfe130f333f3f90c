// Kernels for codes by distance, on tables with an entry for each vector or point of a space.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "simd/target.h"

namespace clrp::simd {

/// Byte tables have room for a multiple of this, and for a block past their end.
inline constexpr std::size_t kTableLanes = 64;
inline constexpr std::size_t kTranslationBlock = 16;

/// Adding one vector to all the others, a block of them at a time.
struct Translation {
  /// Where each block's sums start.
  std::span<const std::uint32_t> sources;
  /// Up to kTranslationBlock.
  std::size_t block = 1;
  /// Where each entry's sum is in that block. It has kTranslationBlock entries.
  const std::uint8_t* within = nullptr;
};

inline constexpr std::size_t kArcLanes = 16;
inline constexpr std::uint16_t kArcBeaten = 0xFFFF;

/// An arc of fewer than kArcLanes points in a plane. Its point i scores the sum of `values[secants]` over the
/// points of the plane that lie on a secant through i.
struct ArcTables {
  /// By point of the plane: the ends of the secants through it as bits, and from bit 16 on their number.
  std::span<const std::uint32_t> secants;
  const std::uint16_t* values = nullptr;
  /// For each point of the arc: by point of the plane, the line that joins the two.
  std::span<const std::uint16_t* const> pencils;
  /// By line: its `line_size` points.
  const std::uint16_t* lines = nullptr;
  std::size_t line_size = 0;
  /// Room for kArcLanes for each point, and for each line; and for a byte for each line.
  std::uint16_t* point_gains = nullptr;
  std::uint16_t* line_gains = nullptr;
  std::uint8_t* is_summed = nullptr;
};

inline constexpr std::size_t kDifferenceBlock = 256;

struct DistanceKernels {
  /// out[x] = min(kept[x], moved[x + v] + step), where 255 stays 255. `out` is neither of the others.
  void (*lower)(const Translation& by_v, const std::uint8_t* kept, const std::uint8_t* moved,
                std::uint8_t step, std::uint8_t* out);
  /// hashes[x] = hash_count(counts[x] - mask[x]), so a mask of 0xFF adds one.
  void (*hash_counts)(const std::uint8_t* counts, const std::uint8_t* mask, std::size_t size,
                      std::uint8_t* hashes);
  std::uint64_t (*masked_sum)(const std::uint8_t* mask, const std::uint8_t* values, std::size_t size);
  /// For each point that extends the arc: the older points that then score the same, or kArcBeaten if one
  /// scores more.
  void (*judge_arc)(const ArcTables& arc, std::span<const std::uint16_t> candidates, std::uint16_t* ties);
  /// For each of `words` words, a multiple of kDifferenceBlock: in how many places it differs from `word`.
  /// The table has their first entries, then their second ones, and so on.
  void (*count_differences)(const std::uint8_t* table, std::size_t words, std::span<const std::uint8_t> word,
                            std::uint16_t* counts);
};

/// It is far from any polynomial of low degree, whose sums a code's distance would fix.
constexpr std::uint8_t hash_count(std::uint8_t count) {
  const auto once = static_cast<std::uint8_t>((count * 9U) ^ 0x5BU);
  const auto twice = static_cast<std::uint8_t>(once ^ (once >> 2U));
  return static_cast<std::uint8_t>(twice * 17U);
}

[[nodiscard]] DistanceKernels distance_kernels(Target target);

}  // namespace clrp::simd
