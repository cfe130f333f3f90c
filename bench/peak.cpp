#include "bench/samples.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "bench/peak.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clrp::bench::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<std::uint8_t>;

std::uint64_t run_operations(std::uint64_t operations) {
  constexpr int kChains = 12;
  const Tag tag;
  hn::Vec<Tag> chains[kChains];
  for (int i = 0; i < kChains; ++i) chains[i] = hn::Iota(tag, static_cast<std::uint8_t>(operations + i));
  const auto step = hn::Iota(tag, static_cast<std::uint8_t>(operations >> 3));
  // Additions and exclusive ors take turns, so that the compiler can merge none of them.
  for (std::uint64_t done = 0; done < operations; done += 4 * kChains) {
    for (auto& chain : chains) chain = hn::Xor(hn::Add(hn::Xor(hn::Add(chain, step), step), step), step);
  }
  for (const auto& chain : chains) chains[0] = hn::Add(chains[0], chain);
  return hn::GetLane(chains[0]);
}

PeakLoop make_peak_loop() { return {&run_operations, hn::Lanes(Tag())}; }

}  // namespace
}  // namespace clrp::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::bench {

PeakLoop peak_loop() { return CLRP_FOR_TARGET(simd::active_target(), make_peak_loop)(); }

}  // namespace clrp::bench
#endif
