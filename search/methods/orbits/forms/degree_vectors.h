// The non-simple extensions of a simple code: how many extra copies each subspace gets, and how many loops
// there are. Two of these give isomorphic codes just if an automorphism of the simple code maps one to the
// other, so no canonical form is needed.
#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "search/machinery/groups/permutation_group.h"
#include "search/machinery/run/control.h"

namespace clrp::orbits {

/// Extra copies of each subspace. The rest of the code's size is loops.
using Copies = std::array<std::uint8_t, kMaxCodeSize>;

/// Visits the first of each orbit of ways to add `added` elements to `size` subspaces, with the orbit's size.
void for_each_degree_vector(int size, int added, bool allow_loops, const PermutationGroup& group,
                            const RunControl& control,
                            const std::function<void(const Copies&, std::uint32_t orbit_size)>& visit);

}  // namespace clrp::orbits
