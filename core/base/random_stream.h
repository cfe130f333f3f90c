#pragma once

#include "core/base/hash.h"

namespace clrp {

/// SplitMix64: quick, and the same on every platform.
class RandomStream {
 public:
  explicit RandomStream(std::uint64_t seed) : state_(mix(seed)) {}

  std::uint64_t next() { return mix(state_ += 0x9E37'79B9'7F4A'7C15); }
  /// `bound` is from 1 to 2^32.
  int below(std::size_t bound) { return static_cast<int>(((next() >> 32) * bound) >> 32); }
  bool one_in(std::size_t odds) { return below(odds) == 0; }

 private:
  std::uint64_t state_;
};

}  // namespace clrp
