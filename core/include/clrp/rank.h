// clrp::rank: ranks over GF(q), for every prime power q to 256.
//
// An element of GF(p^k) is the integer whose base-p digits are its coefficients modulo the Conway
// polynomial, as in GAP and Sage. Rows have at most 64 entries over GF(2), and 32 otherwise. Bad arguments
// throw clrp::InputError. Objects are immutable, cheap to copy, and safe to share among threads.
#pragma once

#include <clrp/error.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace clrp::rank {

/// A list of rows.
using Matrix = std::vector<std::vector<std::uint8_t>>;

/// The rank function of up to 32 subspaces. A subset is a bit mask, with bit i for subspace i.
class CLRP_API Oracle {
 public:
  /// Each subspace is the span of any rows, all of one length.
  Oracle(int field, const std::vector<Matrix>& subspaces);

  [[nodiscard]] int size() const;

  /// The dimension of the sum of these subspaces.
  [[nodiscard]] int rank(std::uint32_t subset) const;
  [[nodiscard]] std::vector<std::uint8_t> ranks(std::span<const std::uint32_t> subsets) const;
  /// All 2^size() ranks, indexed by subset. For up to 26 subspaces.
  [[nodiscard]] std::vector<std::uint8_t> rank_vector() const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// The rank of each of many matrices of one shape. `entries` has them one after another, each row by row.
[[nodiscard]] CLRP_API std::vector<std::uint8_t> matrix_ranks(int field, int rows, int columns,
                                                              std::span<const std::uint8_t> entries);

/// The instruction set in use: "avx512", "avx2", "sse4", "neon" or "scalar".
[[nodiscard]] CLRP_API std::string_view simd_target();

}  // namespace clrp::rank
