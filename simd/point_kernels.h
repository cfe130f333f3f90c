// Kernels on the incidence of points and hyperplanes in a small projective space. They sum 16-bit hashes,
// which wrap around in the same way on every target.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "simd/target.h"

namespace clrp::simd {

/// Rows of 16-bit values are padded with zeros to a multiple of this.
inline constexpr std::size_t kHashLanes = 32;

/// How lane 0 compares with its rivals.
enum class Standing : std::uint8_t { kBeaten, kTied, kAhead };

/// Scores in up to 64 lanes: `base`, plus a row of `gains` for each hyperplane in a set.
struct ScoreTable {
  const std::uint16_t* base = nullptr;
  const std::uint16_t* gains = nullptr;
  /// The distance between two rows of `gains`.
  std::size_t stride = 0;
  /// 0xFFFF in the lanes that compete with lane 0, all below `lanes`.
  const std::uint16_t* rivals = nullptr;
  std::size_t lanes = 0;
};

struct PointKernels {
  /// One round of colour refinement. A hyperplane's colour is scramble() of the sum of the weights of its
  /// points, and sums[i] becomes the sum of the colours of the hyperplanes on point i. rows[i] has 0xFFFF
  /// for each of those. `scratch` has room for a padded row.
  void (*refine)(std::span<const std::uint16_t* const> rows, const std::uint16_t* weights,
                 std::size_t hyperplanes, std::uint16_t* scratch, std::uint16_t* sums);

  /// The standing that each set of hyperplanes leads to. A set is `words` words of bits.
  void (*judge)(const ScoreTable& table, const std::uint64_t* sets, std::size_t words,
                std::span<Standing> standings);
};

/// A bijection that sums do not commute with.
constexpr std::uint16_t scramble(std::uint16_t value) {
  const auto once = static_cast<std::uint16_t>((value ^ (value >> 7U)) * 0x9E3BU);
  return static_cast<std::uint16_t>(once ^ (once >> 9U));
}

[[nodiscard]] PointKernels point_kernels(Target target);

}  // namespace clrp::simd
