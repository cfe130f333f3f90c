#include "simd/point_kernels.h"

#include <bit>

#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/point_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<std::uint16_t>;
using Vec = hn::Vec<Tag>;

/// As scramble().
HWY_INLINE Vec scrambled(Vec v) {
  const Vec once = hn::Mul(hn::Xor(v, hn::ShiftRight<7>(v)), hn::Set(Tag(), 0x9E3B));
  return hn::Xor(once, hn::ShiftRight<9>(once));
}

void refine(std::span<const std::uint16_t* const> rows, const std::uint16_t* weights, std::size_t hyperplanes,
            std::uint16_t* scratch, std::uint16_t* sums) {
  const Tag tag;
  for (std::size_t at = 0; at < hyperplanes; at += hn::Lanes(tag)) {
    Vec total = hn::Zero(tag);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      total = hn::Add(total, hn::And(hn::LoadU(tag, rows[i] + at), hn::Set(tag, weights[i])));
    }
    hn::StoreU(scrambled(total), tag, scratch + at);
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Vec total = hn::Zero(tag);
    for (std::size_t at = 0; at < hyperplanes; at += hn::Lanes(tag)) {
      total = hn::Add(total, hn::And(hn::LoadU(tag, rows[i] + at), hn::LoadU(tag, scratch + at)));
    }
    sums[i] = hn::GetLane(hn::SumOfLanes(tag, total));
  }
}

HWY_INLINE Standing judge_one(const ScoreTable& table, const std::uint64_t* set, std::size_t words) {
  const Tag tag;
  Vec own = hn::Zero(tag);
  bool tied = false;
  for (std::size_t at = 0; at < table.lanes; at += hn::Lanes(tag)) {
    Vec scores = hn::LoadU(tag, table.base + at);
    for (std::size_t word = 0; word < words; ++word) {
      const std::uint16_t* gains = table.gains + (64 * word * table.stride) + at;
      for (std::uint64_t bits = set[word]; bits != 0; bits &= bits - 1) {
        scores = hn::Add(scores, hn::LoadU(tag, gains + (std::countr_zero(bits) * table.stride)));
      }
    }
    if (at == 0) own = hn::Set(tag, hn::GetLane(scores));
    const auto rivals = hn::MaskFromVec(hn::LoadU(tag, table.rivals + at));
    if (!hn::AllFalse(tag, hn::And(rivals, hn::Gt(scores, own)))) return Standing::kBeaten;
    tied = tied || !hn::AllFalse(tag, hn::And(rivals, hn::Eq(scores, own)));
  }
  return tied ? Standing::kTied : Standing::kAhead;
}

void judge(const ScoreTable& table, const std::uint64_t* sets, std::size_t words,
           std::span<Standing> standings) {
  const ScoreTable local = table;  // stores of bytes could alias the original
  for (Standing& standing : standings) {
    standing = judge_one(local, sets, words);
    sets += words;
  }
}

PointKernels choose_point_kernels() { return {&refine, &judge}; }

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd {

PointKernels point_kernels(Target target) { return CLRP_FOR_TARGET(target, choose_point_kernels)(); }

}  // namespace clrp::simd
#endif
