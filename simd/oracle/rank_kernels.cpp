// The ranks of many matrices of one shape, with one in each lane; and that of one small matrix.
#include <bit>

#include "simd/oracle/kernels.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/oracle/rank_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/oracle/lane_matrix-inl.h"
#include "simd/oracle/short_rank-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

int offsets_of_bits(std::uint64_t low, std::uint64_t high, std::uint32_t stride, std::uint32_t* offsets) {
  // Both loops run to the whole count, which a caller's subsets tend to share, so no branch is mispredicted.
  const int in_low = std::popcount(low);
  const int count = in_low + std::popcount(high);
  for (int i = 0; i < count; ++i, low &= low - 1) offsets[i] = stride * std::countr_zero(low);
  if (high == 0) return count;
  for (int i = 0; i < count; ++i, high &= high - 1)
    offsets[in_low + i] = stride * (64 + std::countr_zero(high));
  return count;
}

template <class Steps>
struct LaneRanks {
  using Matrix = LaneMatrix<Steps>;
  using Word = typename Steps::Word;
  using Tag = typename Steps::Tag;
  using Vec = hn::Vec<Tag>;
  using Mask = hn::Mask<Tag>;

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  static HWY_INLINE void load_row(const oracle::LaneMatrices& from, int row, const Matrix& to) {
    for (int lane = 0; lane < Matrix::kLanes; ++lane) {
      const auto* cells =
          reinterpret_cast<const Word*>(from.source + from.offsets[(lane * from.lane_stride) + row]);
      for (int cell = 0; cell < from.cells; ++cell) to.at(row, cell)[lane] = cells[cell];
    }
  }
#else
  static constexpr int kPiece = oracle::kPieceBytes / sizeof(Word);

  /// Each perfect shuffle rotates the bits of (vector, place in its piece) by one, so a few of them
  /// transpose.
  static HWY_INLINE void load_row(const oracle::LaneMatrices& from, int row, const Matrix& to) {
    for (int first = 0; first < from.cells; first += kPiece) {
      Vec pieces[kPiece];
      CLRP_UNROLL
      for (int i = 0; i < kPiece; ++i) {
        pieces[i] = load_pieces(Tag(), from.source + (first * sizeof(Word)),
                                from.offsets + (i * from.lane_stride) + row, kPiece * from.lane_stride);
      }
      CLRP_UNROLL
      for (int round = 1; round < kPiece; round *= 2) {
        Vec shuffled[kPiece];
        CLRP_UNROLL
        for (int i = 0; i < kPiece / 2; ++i) {
          shuffled[2 * i] = hn::InterleaveLower(Tag(), pieces[i], pieces[i + (kPiece / 2)]);
          shuffled[(2 * i) + 1] = hn::InterleaveUpper(Tag(), pieces[i], pieces[i + (kPiece / 2)]);
        }
        CLRP_UNROLL
        for (int i = 0; i < kPiece; ++i) pieces[i] = shuffled[i];
      }
      CLRP_UNROLL
      for (int i = 0; i < kPiece; ++i) {
        if (first + i < from.cells) to.set(row, first + i, pieces[i]);
      }
    }
  }
#endif

  /// Where `row` is zero, it swaps in an earlier one that is not. Returns the lanes that have none.
  static HWY_INLINE Mask raise_row(const Matrix& matrix, int row, Mask lanes) {
    for (int other = row - 1; other >= 0 && Matrix::any(lanes); --other) {
      const Mask is_zero = matrix.vanishes(other, lanes);
      const Mask swaps = hn::AndNot(is_zero, lanes);
      if (Matrix::any(swaps)) Matrix::swap(swaps, matrix.at(other), matrix.at(row), matrix.cells, 1);
      lanes = is_zero;
    }
    return lanes;
  }

  static void ranks(const oracle::FieldData& field, const oracle::LaneMatrices& matrices, std::byte* scratch,
                    std::uint16_t* out) {
    const Steps steps(field);
    const oracle::LaneMatrices from = matrices;
    Matrix matrix{reinterpret_cast<Word*>(scratch), from.cells, from.cells};
    for (int row = 0; row < from.rows; ++row) load_row(from, row, matrix);

    // A step that drops a column must find a pivot in each lane that has any entry left.
    Mask has_entries = Matrix::is_zero(Steps::zero());
    Vec rank = Steps::zero();
    for (int row = from.rows - 1; row >= 0 && matrix.cells > 0; --row) {
      const Mask is_zero = matrix.place_pivot(row, has_entries);
      if constexpr (Steps::kHasBits) {
        rank = hn::Add(rank, hn::VecFromMask(Tag(), is_zero));
      } else if (Matrix::any(is_zero)) {
        has_entries = hn::AndNot(raise_row(matrix, row, is_zero), has_entries);
        if (!Matrix::any(has_entries)) break;
        std::ignore = matrix.place_pivot(row, has_entries);
      }
      rank = hn::Sub(rank, hn::VecFromMask(Tag(), has_entries));  // a true mask is -1
      if (row > 0) matrix.clear_rows(steps, 0, row, matrix);
      matrix.cells = matrix.cells_after_step();
    }
    alignas(kCellBytes) Word words[Matrix::kLanes];
    hn::Store(rank, Tag(), words);
    for (int lane = 0; lane < Matrix::kLanes; ++lane) out[lane] = static_cast<std::uint16_t>(words[lane]);
  }

  static oracle::RankKernels table() {
    return {Matrix::kLanes,
            &ranks,
            &ShortRank<Steps>::rank,
            ShortRank<Steps>::kMostRows,
            ShortRank<Steps>::kMostColumns,
            &offsets_of_bits};
  }
};

oracle::RankKernels choose_rank_kernels(const oracle::FieldData& field) {
  return kernels_for<LaneRanks>(field);
}

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd::oracle {

RankKernels rank_kernels(const FieldData& field, Target target) {
  return CLRP_FOR_TARGET(target, choose_rank_kernels)(field);
}

}  // namespace clrp::simd::oracle
#endif
