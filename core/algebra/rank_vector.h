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

}  // namespace clrp
