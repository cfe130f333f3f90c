// The lane kernels of kernels.h, written once over a cell format. Compiled once for each target.
//
// A format provides, for one vector of lanes:
//   combine(rows, coefficients, out)   a combination of rows, the same in each lane
//   support(row)                       a word that is zero where the row is zero
//   pivot(row)                         what reduce() needs to know about a row
//   reduce(pivot, row, out)            the row, less the multiple of the pivot that clears its column
#if defined(CLRP_SIMD_LANE_KERNELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_LANE_KERNELS_INL_H
#undef CLRP_SIMD_LANE_KERNELS_INL_H
#else
#define CLRP_SIMD_LANE_KERNELS_INL_H
#endif

#include <hwy/highway.h>

#include "simd/cells-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

template <class Format>
struct GenericKernels {
  using Word = typename Format::Word;
  using Tag = typename Format::Tag;
  using ByteTag = hn::Rebind<std::uint8_t, Tag>;
  using Coefficients = typename Format::Coefficients;

  static HWY_INLINE Word* at_lane(LaneRows rows, std::size_t lane) {
    std::byte* block = rows.data + (lane / Format::kStride * rows.block_bytes);
    return reinterpret_cast<Word*>(block) + (lane % Format::kStride);
  }

  static HWY_INLINE auto narrow(hn::Vec<Tag> words) {
    if constexpr (sizeof(Word) == 1) {
      return words;
    } else {
      return hn::TruncateTo(ByteTag(), words);
    }
  }

  static void combine(const LaneShape& shape, LaneRows from, const void* coefficients, int count, LaneRows to,
                      std::size_t lanes) {
    const Format format(shape);
    const auto* rows = static_cast<const Coefficients*>(coefficients);
    for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(Tag())) {
      const Word* source = at_lane(from, lane);
      Word* target = at_lane(to, lane);
      for (int i = 0; i < count; ++i) format.combine(source, rows[i], target + (i * format.row_words()));
    }
  }

  static bool all_nonzero(const LaneShape& shape, LaneRows from, const void* coefficients,
                          const std::uint8_t* required, std::size_t lanes) {
    const Format format(shape);
    const auto none = hn::Zero(ByteTag());
    alignas(kCellBytes) Word image[Format::kMaxCells * Format::kStride];
    for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(Tag())) {
      const auto wanted = hn::LoadU(ByteTag(), required + lane);
      if (hn::AllTrue(ByteTag(), hn::Eq(wanted, none))) continue;
      format.combine(at_lane(from, lane), *static_cast<const Coefficients*>(coefficients), image);
      const auto vanishes = narrow(hn::VecFromMask(Tag(), hn::Eq(format.support(image), Format::zero())));
      if (!hn::AllTrue(ByteTag(), hn::Eq(hn::And(vanishes, wanted), none))) return false;
    }
    return true;
  }

  static void eliminate(const LaneShape& shape, LaneRows from, LaneRows to, int pivots, int count,
                        const std::uint8_t* before, std::uint8_t* after, std::size_t lanes) {
    const Format format(shape);
    const std::size_t stride = format.row_words();
    for (std::size_t lane = 0; lane < lanes; lane += hn::Lanes(Tag())) {
      const Word* source = at_lane(from, lane);
      Word* target = at_lane(to, lane);
      auto rank = Format::splat(static_cast<unsigned>(pivots));
      for (int i = 0; i < pivots; ++i) {
        const Word* row = source + (i * stride);
        const auto vanishes = hn::Eq(format.support(row), Format::zero());
        rank = hn::Add(rank, hn::VecFromMask(Tag(), vanishes));  // a true mask is -1
        if (i + 1 == count) break;
        if (Format::kSkipsZeroPivots && source == target && hn::AllTrue(Tag(), vanishes)) continue;
        const auto pivot = format.pivot(row);
        for (int j = i + 1; j < count; ++j)
          format.reduce(pivot, source + (j * stride), target + (j * stride));
        source = target;
      }
      const auto earlier = before == nullptr ? hn::Zero(ByteTag()) : hn::LoadU(ByteTag(), before + lane);
      hn::StoreU(hn::Add(earlier, narrow(rank)), ByteTag(), after + lane);
    }
  }

  static LaneKernels table() { return {&combine, &all_nonzero, &eliminate}; }
};

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
