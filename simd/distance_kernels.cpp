#include "simd/distance_kernels.h"

#include <algorithm>
#include <array>
#include <cstring>

#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/distance_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Bytes = hn::ScalableTag<std::uint8_t>;
using Scores = hn::CappedTag<std::uint16_t, kArcLanes>;

void lower(const Translation& by_v, const std::uint8_t* kept, const std::uint8_t* moved, std::uint8_t step,
           std::uint8_t* out) {
  const std::size_t block = by_v.block;
  for (const std::uint32_t source : by_v.sources) {
#if HWY_TARGET == HWY_SCALAR
    for (std::size_t i = 0; i < block; ++i)
      out[i] = static_cast<std::uint8_t>(std::min<int>(kept[i], moved[source + by_v.within[i]] + step));
#else
    // What a short block writes past its end, the next one overwrites.
    const hn::FixedTag<std::uint8_t, kTranslationBlock> tag;
    const auto sums = hn::TableLookupBytes(hn::LoadU(tag, moved + source), hn::LoadU(tag, by_v.within));
    hn::StoreU(hn::Min(hn::LoadU(tag, kept), hn::SaturatedAdd(sums, hn::Set(tag, step))), tag, out);
#endif
    kept += block;
    out += block;
  }
}

void hash_counts(const std::uint8_t* counts, const std::uint8_t* mask, std::size_t size,
                 std::uint8_t* hashes) {
  const Bytes tag;
  for (std::size_t at = 0; at < size; at += hn::Lanes(tag)) {
    const auto count = hn::Sub(hn::LoadU(tag, counts + at), hn::LoadU(tag, mask + at));
    const auto once = hn::Xor(hn::Add(count, hn::ShiftLeft<3>(count)), hn::Set(tag, 0x5B));
    const auto twice = hn::Xor(once, hn::ShiftRight<2>(once));
    hn::StoreU(hn::Add(twice, hn::ShiftLeft<4>(twice)), tag, hashes + at);
  }
}

std::uint64_t masked_sum(const std::uint8_t* mask, const std::uint8_t* values, std::size_t size) {
  const Bytes tag;
  const hn::ScalableTag<std::uint64_t> wide;
  auto total = hn::Zero(wide);
  for (std::size_t at = 0; at < size; at += hn::Lanes(tag))
    total = hn::Add(total, hn::SumsOf8(hn::And(hn::LoadU(tag, mask + at), hn::LoadU(tag, values + at))));
  return hn::GetLane(hn::SumOfLanes(wide, total));
}

constexpr std::array<std::uint16_t, kArcLanes> kLaneBits{
    0x1, 0x2, 0x4, 0x8, 0x10, 0x20, 0x40, 0x80, 0x100, 0x200, 0x400, 0x800, 0x1000, 0x2000, 0x4000, 0x8000};
constexpr std::uint16_t kOwnBit = kLaneBits.back();

/// The last lane is the candidate's. A point's gains are what one more secant through it would add.
HWY_INLINE void weigh_points(const ArcTables& arc, std::uint16_t* base) {
  const Scores tag;
  for (std::size_t lane = 0; lane < kArcLanes; lane += hn::Lanes(tag)) {
    const auto bits = hn::LoadU(tag, kLaneBits.data() + lane);
    auto total = hn::Zero(tag);
    std::uint16_t* gains = arc.point_gains + lane;
    for (const std::uint32_t secants : arc.secants) {
      const auto ends = hn::Set(tag, static_cast<std::uint16_t>(secants));
      const std::uint16_t* value = arc.values + (secants >> 16);
      const auto before = hn::IfThenElseZero(hn::TestBit(ends, bits), hn::Set(tag, value[0]));
      const auto after =
          hn::IfThenElseZero(hn::TestBit(hn::Or(ends, hn::Set(tag, kOwnBit)), bits), hn::Set(tag, value[1]));
      hn::StoreU(hn::Sub(after, before), tag, gains);
      total = hn::Add(total, before);
      gains += kArcLanes;
    }
    hn::StoreU(total, tag, base + lane);
  }
}

/// Both ends of the new secant gain alike.
HWY_INLINE void sum_line(const ArcTables& arc, std::size_t line, std::size_t end) {
  const Scores tag;
  const std::uint16_t* points = arc.lines + (line * arc.line_size);
  std::uint16_t* gains = arc.line_gains + (line * kArcLanes);
  for (std::size_t lane = 0; lane < kArcLanes; lane += hn::Lanes(tag)) {
    auto total = hn::Zero(tag);
    for (std::size_t i = 0; i < arc.line_size; ++i)
      total = hn::Add(total, hn::LoadU(tag, arc.point_gains + (points[i] * kArcLanes) + lane));
    hn::StoreU(total, tag, gains + lane);
  }
  gains[end] = gains[kArcLanes - 1];
  arc.is_summed[line] = 1;
}

void judge_arc(const ArcTables& tables, std::span<const std::uint16_t> candidates, std::uint16_t* ties) {
  const ArcTables arc = tables;  // stores could alias the original
  const Scores tag;
  std::array<std::uint16_t, kArcLanes> base{};
  weigh_points(arc, base.data());
  std::memset(arc.is_summed, 0, arc.secants.size());
  for (const std::uint16_t candidate : candidates) {
    for (std::size_t end = 0; end < arc.pencils.size(); ++end) {
      if (arc.is_summed[arc.pencils[end][candidate]] == 0) sum_line(arc, arc.pencils[end][candidate], end);
    }
  }
  const auto older = hn::Set(tag, static_cast<std::uint16_t>((1U << arc.pencils.size()) - 1));
  std::array<std::uint16_t, kArcLanes> scores{};
  for (const std::uint16_t candidate : candidates) {
    for (std::size_t lane = 0; lane < kArcLanes; lane += hn::Lanes(tag)) {
      auto total = hn::LoadU(tag, base.data() + lane);
      for (const std::uint16_t* pencil : arc.pencils)
        total = hn::Add(total, hn::LoadU(tag, arc.line_gains + (pencil[candidate] * kArcLanes) + lane));
      hn::StoreU(total, tag, scores.data() + lane);
    }
    const auto own = hn::Set(tag, scores.back());
    std::uint16_t tied = 0;
    for (std::size_t lane = 0; lane < kArcLanes; lane += hn::Lanes(tag)) {
      const auto bits = hn::LoadU(tag, kLaneBits.data() + lane);
      const auto theirs = hn::LoadU(tag, scores.data() + lane);
      if (!hn::AllFalse(tag, hn::And(hn::TestBit(older, bits), hn::Gt(theirs, own)))) {
        tied = kArcBeaten;
        break;
      }
      tied |= hn::GetLane(hn::SumOfLanes(tag, hn::IfThenElseZero(hn::Eq(theirs, own), hn::And(older, bits))));
    }
    *ties++ = tied;
  }
}

void count_differences(const std::uint8_t* table, std::size_t words, std::span<const std::uint8_t> word,
                       std::uint16_t* counts) {
  constexpr std::size_t kVectors = 4;
  const Bytes tag;
  const std::size_t lanes = hn::Lanes(tag);
  std::fill_n(counts, words, static_cast<std::uint16_t>(word.size()));
  // A byte holds the agreements in up to 255 places.
  for (std::size_t begin = 0; begin < word.size(); begin += UINT8_MAX) {
    for (std::size_t first = 0; first < words; first += kVectors * lanes) {
      hn::Vec<Bytes> agreements[kVectors];
      for (auto& sum : agreements) sum = hn::Zero(tag);
      for (std::size_t place = begin; place < std::min(word.size(), begin + UINT8_MAX); ++place) {
        const auto entry = hn::Set(tag, word[place]);
        for (std::size_t v = 0; v < kVectors; ++v) {
          const auto agrees = hn::Eq(hn::LoadU(tag, table + (place * words) + first + (v * lanes)), entry);
          agreements[v] = hn::Sub(agreements[v], hn::VecFromMask(tag, agrees));  // a true mask is -1
        }
      }
      std::array<std::uint8_t, kDifferenceBlock> sums;
      for (std::size_t v = 0; v < kVectors; ++v) hn::StoreU(agreements[v], tag, &sums[v * lanes]);
      for (std::size_t i = 0; i < kVectors * lanes; ++i) counts[first + i] -= sums[i];
    }
  }
}

DistanceKernels choose_distance_kernels() {
  return {&lower, &hash_counts, &masked_sum, &judge_arc, &count_differences};
}

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd {

DistanceKernels distance_kernels(Target target) { return CLRP_FOR_TARGET(target, choose_distance_kernels)(); }

}  // namespace clrp::simd
#endif
