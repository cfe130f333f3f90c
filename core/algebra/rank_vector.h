#pragma once

#include <cstdint>
#include <vector>

#include "core/algebra/subspace.h"

namespace clrp {

inline constexpr int kMaxSubspacesForRankVector = 26;

/// Throws InputError past that limit.
void require_rank_vector_fits(int subspaces);

/// The rank of every subset, indexed by its bit mask. Entry 0 is the empty set.
[[nodiscard]] std::vector<std::uint8_t> rank_vector_of(const Arrangement& arrangement);

/// The same for packed rows, of which subspace i has those from starts[i] up to starts[i + 1].
void rank_subsets(const Field& field, int ambient, std::span<const simd::WordRow> rows,
                  std::span<const int> starts, std::vector<std::uint8_t>& ranks);
void rank_subsets(const Field& field, int ambient, std::span<const simd::ByteRow> rows,
                  std::span<const int> starts, std::vector<std::uint8_t>& ranks);

}  // namespace clrp
