// The rank of one small matrix, with several rows in each vector and all of them in registers. A step through
// memory would wait far longer for its own stores than it computes. Compiled once for each target.
#if defined(CLRP_SIMD_ORACLE_SHORT_RANK_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ORACLE_SHORT_RANK_INL_H
#undef CLRP_SIMD_ORACLE_SHORT_RANK_INL_H
#else
#define CLRP_SIMD_ORACLE_SHORT_RANK_INL_H
#endif

#include <hwy/highway.h>

#include <cstring>

#include "simd/oracle/wide_steps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

/// Takes no matrix. It serves where a product of two vectors is costly, and on the scalar target.
template <class Steps>
struct ShortRank {
  static constexpr int kMostRows = -1;
  static constexpr int kMostColumns = -1;
  static int rank(const oracle::FieldData& /*field*/, const std::byte* /*source*/,
                  const std::uint32_t* /*offsets*/, int /*rows*/) {
    return 0;
  }
};

#if HWY_TARGET != HWY_SCALAR && HWY_TARGET != HWY_EMU128

/// A vector of pieces, from every `step`-th offset.
template <class Tag>
HWY_INLINE auto load_pieces(Tag tag, const std::byte* source, const std::uint32_t* offsets,
                            std::size_t step) {
  using Word = hn::TFromD<Tag>;
  constexpr std::size_t kPieces = hn::MaxLanes(Tag()) * sizeof(Word) / oracle::kPieceBytes;
  if constexpr (kPieces == 1) {
    return hn::LoadU(tag, reinterpret_cast<const Word*>(source + *offsets));
  } else {
    const hn::Half<Tag> half;
    return hn::Combine(tag, load_pieces(half, source, offsets + (kPieces / 2 * step), step),
                       load_pieces(half, source, offsets, step));
  }
}

template <class Steps>
  requires(!Steps::kComparesRatios)
struct ShortRank<Steps> {
  /// Over GF(2) a row is one word, and else one piece.
  using Word = std::conditional_t<Steps::kHasBits, std::uint64_t, typename Steps::Word>;
  using C = Cells<Word>;
  using Tag = typename C::Tag;
  using Vec = typename C::Vec;

  static constexpr int kRowBytes = Steps::kHasBits ? sizeof(Word) : oracle::kPieceBytes;
  static constexpr int kRowsPerVector = sizeof(Vec) / kRowBytes;
  static constexpr int kMostVectors = 8;
  static constexpr int kMostRows = kMostVectors * kRowsPerVector;
  static constexpr int kMostColumns = Steps::kHasBits ? 64 : kRowBytes / sizeof(Word);

  static int rank(const oracle::FieldData& field, const std::byte* source, const std::uint32_t* offsets,
                  int rows) {
    Vec vectors[kMostVectors];
    CLRP_UNROLL
    for (int v = 0; v < kMostVectors; ++v)
      vectors[v] = v * kRowsPerVector < rows ? load_rows(source, offsets + (v * kRowsPerVector)) : C::zero();
    return eliminate<kMostVectors>(Steps(field), vectors, rows);
  }

 private:
  static HWY_INLINE Vec load_rows(const std::byte* source, const std::uint32_t* offsets) {
    if constexpr (Steps::kHasBits) {
      return hn::InterleaveLower(Tag(), load_pieces(Tag(), source, offsets, 2),
                                 load_pieces(Tag(), source, offsets + 1, 2));
    } else {
      return load_pieces(Tag(), source, offsets, 1);
    }
  }

  /// That row in place of each of them.
  static HWY_INLINE Vec spread(Vec rows, int row) {
    if constexpr (kRowsPerVector == 1) return rows;
    using Quads = Cells<std::uint32_t>;
    constexpr int kQuads = kRowBytes / 4;
    const auto places =
        hn::Or(hn::And(hn::Iota(Quads::Tag(), 0), Quads::splat(kQuads - 1)), Quads::splat(row * kQuads));
    return hn::BitCast(Tag(), hn::TableLookupLanes(hn::BitCast(Quads::Tag(), rows),
                                                   hn::IndicesFromVec(Quads::Tag(), places)));
  }

  /// Clears the pivot's column in all these rows, its own among them. Returns whether it was not zero.
  template <int kVectors>
  static HWY_INLINE bool step(const Steps& steps, Vec pivot, Vec* rows) {
    if constexpr (Steps::kHasBits) {
      const Vec bit = C::lowest_bit(pivot);
      CLRP_UNROLL
      for (int v = 0; v < kVectors; ++v)
        rows[v] = hn::IfThenElse(hn::Eq(hn::And(rows[v], bit), C::zero()), rows[v], hn::Xor(rows[v], pivot));
      return hn::GetLane(pivot) != 0;
    } else {
      const std::intptr_t column = hn::FindFirstTrue(Tag(), hn::Not(hn::Eq(pivot, C::zero())));
      if (column < 0) return false;
      // The numbers of the column's bytes, as 0x0706 for the fourth cell of two bytes.
      constexpr unsigned kEachByte = 0x01010101;
      const Vec bytes = C::splat((static_cast<unsigned>(column * sizeof(Word)) * kEachByte) + 0x03020100);
      const auto scale = steps.scale(hn::TableLookupBytes(pivot, bytes));
      const auto right = steps.right(scale, pivot);
      CLRP_UNROLL
      for (int v = 0; v < kVectors; ++v)
        rows[v] = steps.clear(scale, rows[v], steps.left(scale, hn::TableLookupBytes(rows[v], bytes)), right);
      return true;
    }
  }

  /// The pivots come from the last of these vectors first, so that each is done with in turn.
  template <int kVectors>
  static HWY_INLINE int eliminate(const Steps& steps, Vec* vectors, int rows) {
    int rank = 0;
    for (int row = 0; row < std::min(rows - ((kVectors - 1) * kRowsPerVector), kRowsPerVector); ++row)
      rank += step<kVectors>(steps, spread(vectors[kVectors - 1], row), vectors) ? 1 : 0;
    if constexpr (kVectors > 1) rank += eliminate<kVectors - 1>(steps, vectors, rows);
    return rank;
  }
};

#endif

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
