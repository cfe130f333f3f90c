// Cuts the sets of one size into parts, without listing them.
#pragma once

#include <cstdint>
#include <vector>

namespace clrp::oracle {

/// As simd::oracle::SetRange.
struct SetRange {
  std::vector<int> top;
  int low = 0;
  int high = 0;
};

/// The parts are runs of nearly equal length in the order of sets by their highest members. They depend on
/// nothing but the arguments. `size` is from 1 to `count`.
[[nodiscard]] std::vector<SetRange> ranges_of_part(int count, int size, std::uint64_t part,
                                                   std::uint64_t parts);

}  // namespace clrp::oracle
