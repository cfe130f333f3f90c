#pragma once

#include "simd/target.h"

namespace clrp::simd {

template <class Function, class Avx512, class Avx2, class Sse4, class Neon>
Function pick_compiled(Target target, Function scalar, Avx512 avx512, Avx2 avx2, Sse4 sse4, Neon neon) {
  switch (target) {
    case Target::kAvx512:
      return avx512;
    case Target::kAvx2:
      return avx2;
    case Target::kSse4:
      return sse4;
    case Target::kNeon:
      return neon;
    case Target::kScalar:
      break;
  }
  return scalar;
}

}  // namespace clrp::simd

/// The copy of `function` that Highway compiled for `target`, or null if there is none.
#define CLRP_FOR_TARGET(target, function)                                                       \
  ::clrp::simd::pick_compiled(target, HWY_CHOOSE_FALLBACK(function), HWY_CHOOSE_AVX3(function), \
                              HWY_CHOOSE_AVX2(function), HWY_CHOOSE_SSE4(function),             \
                              CLRP_CHOOSE_NEON(function))
