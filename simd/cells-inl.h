// Vector helpers that the cell formats share. Compiled once for each target.
#if defined(CLRP_SIMD_CELLS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_CELLS_INL_H
#undef CLRP_SIMD_CELLS_INL_H
#else
#define CLRP_SIMD_CELLS_INL_H
#endif

#include <hwy/highway.h>

#include <cstddef>
#include <cstdint>

#include "simd/kernels.h"

#ifndef CLRP_UNROLL
/// For a short loop over an array of vectors, which stays in registers only if the loop is written out.
#define CLRP_UNROLL _Pragma("GCC unroll 16")
#endif

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Access to the cells of one row, for one vector of lanes.
template <class WordType>
struct Cells {
  using Word = WordType;
  using Tag = hn::ScalableTag<Word>;
  using Vec = hn::Vec<Tag>;
  using Mask = hn::Mask<Tag>;

  static constexpr std::size_t kStride = kCellBytes / sizeof(Word);

  static HWY_INLINE Vec zero() { return hn::Zero(Tag()); }
  static HWY_INLINE Vec splat(unsigned value) { return hn::Set(Tag(), static_cast<Word>(value)); }
  static HWY_INLINE Vec load(const Word* row, int cell) { return hn::Load(Tag(), row + (cell * kStride)); }
  static HWY_INLINE void store(Vec value, Word* row, int cell) {
    hn::Store(value, Tag(), row + (cell * kStride));
  }

  /// 0b0110'1000 gives 0b0000'1000, and zero gives zero.
  static HWY_INLINE Vec lowest_bit(Vec v) { return hn::And(v, hn::Sub(zero(), v)); }

  /// All ones in the lanes where `v` and `bits` share no bit.
  static HWY_INLINE Vec lacks(Vec v, Vec bits) {
    return hn::VecFromMask(Tag(), hn::Eq(hn::And(v, bits), zero()));
  }

  /// table[index] in each lane, for indices below `size`. The table is aligned to 16 bytes.
  static HWY_INLINE Vec look_up(const std::uint8_t* table, [[maybe_unused]] int size, Vec index) {
#if HWY_TARGET == HWY_SCALAR
    return splat(table[hn::GetLane(index)]);
#else
    // A byte shuffle reads 16 entries, so a longer table is read a slice at a time. Highway defines it only
    // for an index below 16, and for one with its top bit set, which gives zero. Adding 0x70 with saturation
    // sets that bit outside the slice, and the mask clears the three bits below it: 0x05 gives 0x75 and
    // then 0x05, and 0x15 gives 0x85.
    const hn::Repartition<std::uint8_t, Tag> bytes;
    auto offset = hn::BitCast(bytes, index);
    auto found = hn::Zero(bytes);
    if (size <= 16) found = hn::TableLookupBytes(hn::LoadDup128(bytes, table), offset);
    for (int slice = 0; size > 16 && slice < size; slice += 16) {
      const auto wanted = hn::And(hn::SaturatedAdd(offset, hn::Set(bytes, 0x70)), hn::Set(bytes, 0x8F));
      found = hn::Or(found, hn::TableLookupBytesOr0(hn::LoadDup128(bytes, table + slice), wanted));
      offset = hn::Sub(offset, hn::Set(bytes, 16));
    }
    return hn::And(hn::BitCast(Tag(), found), splat(0xFF));
#endif
  }
};

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
