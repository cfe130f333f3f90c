// Lets a loop treat four members of a set at once, with no branch.
#pragma once

#include <cstdint>

#include "core/base/subset.h"

namespace clrp::orbits {

using FourLanes = std::uint32_t __attribute__((vector_size(16)));

/// All ones in lane i if the set has member `first` + i, and else zero.
inline FourLanes lanes_of(Subset set, int first) {
  return __builtin_convertvector((FourLanes{1, 2, 4, 8} & (set >> first)) != 0, FourLanes);
}

/// Where the processor's own count of bits cannot be assumed, std::popcount is a call.
inline int size_of(Subset set) {
  set -= (set >> 1) & 0x5555'5555U;
  set = (set & 0x3333'3333U) + ((set >> 2) & 0x3333'3333U);
  return static_cast<int>((((set + (set >> 4)) & 0x0F0F'0F0FU) * 0x0101'0101U) >> 24);
}

}  // namespace clrp::orbits
