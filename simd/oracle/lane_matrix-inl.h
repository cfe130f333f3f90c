// Elimination with a matrix in each lane. Compiled once for each target.
//
// Lanes would choose different pivot columns. Instead, each lane swaps its pivot into the last column, which
// changes no rank. That column is then cleared and dropped in all lanes, so every step makes the matrix
// smaller.
#if defined(CLRP_SIMD_ORACLE_LANE_MATRIX_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ORACLE_LANE_MATRIX_INL_H
#undef CLRP_SIMD_ORACLE_LANE_MATRIX_INL_H
#else
#define CLRP_SIMD_ORACLE_LANE_MATRIX_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "simd/oracle/wide_steps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

/// A vector for each cell, row by row, in memory that it does not own.
template <class Steps>
struct LaneMatrix {
  using Word = typename Steps::Word;
  using Tag = typename Steps::Tag;
  using Vec = hn::Vec<Tag>;
  using Mask = hn::Mask<Tag>;

  static constexpr int kLanes = static_cast<int>(hn::MaxLanes(Tag()));

  Word* data = nullptr;
  /// In cells, from row to row.
  int stride = 0;
  int cells = 0;

  [[nodiscard]] HWY_INLINE Word* at(int row, int cell = 0) const {
    return data + (((std::ptrdiff_t{row} * stride) + cell) * kLanes);
  }
  [[nodiscard]] HWY_INLINE Vec get(int row, int cell) const { return hn::Load(Tag(), at(row, cell)); }
  HWY_INLINE void set(int row, int cell, Vec value) const { hn::Store(value, Tag(), at(row, cell)); }
  [[nodiscard]] HWY_INLINE int cells_after_step() const {
    return Steps::kHasBits ? cells : std::max(cells - 1, 0);
  }

  static HWY_INLINE Mask is_zero(Vec v) { return hn::Eq(v, Steps::zero()); }
  static HWY_INLINE bool any(Mask lanes) { return !hn::AllFalse(Tag(), lanes); }

  /// Those of the lanes in which the row is zero.
  [[nodiscard]] HWY_INLINE Mask vanishes(int row, Mask lanes) const {
    for (int cell = cells - 1; cell >= 0 && any(lanes); --cell)
      lanes = hn::And(lanes, is_zero(get(row, cell)));
    return lanes;
  }

  /// Makes the row's last cell non-zero in these lanes, by swapping columns in the rows up to it. Returns the
  /// lanes in which the row is zero.
  [[nodiscard]] HWY_INLINE Mask place_pivot(int row, Mask lanes) const {
    if (cells == 0) return lanes;
    const int last = cells - 1;
    lanes = hn::And(lanes, is_zero(get(row, last)));
    for (int cell = last - 1; cell >= 0 && any(lanes); --cell) {
      const Mask swaps = hn::AndNot(is_zero(get(row, cell)), lanes);
      if (!any(swaps)) continue;
      swap(swaps, at(0, cell), at(0, last), row + 1, stride);
      lanes = hn::AndNot(swaps, lanes);
    }
    return lanes;
  }

  static HWY_INLINE void swap(Mask lanes, Word* a, Word* b, int count, int step) {
    for (; count > 0; --count, a += step * kLanes, b += step * kLanes) {
      const Vec first = hn::Load(Tag(), a);
      const Vec second = hn::Load(Tag(), b);
      hn::Store(hn::IfThenElse(lanes, second, first), Tag(), a);
      hn::Store(hn::IfThenElse(lanes, first, second), Tag(), b);
    }
  }

  /// Writes the rows from `first` up to `pivot` to `to`, which may be this, with their last column cleared by
  /// the pivot row.
  HWY_NOINLINE void clear_rows(const Steps& shared, int first, int pivot, const LaneMatrix& to) const {
    // Stores of bytes could alias anything that is not local.
    const Steps steps = shared;
    const LaneMatrix from = *this;
    const LaneMatrix out = to;
    const int kept = cells_after_step();
    if (kept == 0) return;
    const int last = from.cells - 1;
    const auto scale = steps.scale(from.get(pivot, last));
    using Right = decltype(steps.right(scale, Steps::zero()));
    constexpr int kAtOnce = 12;
    Right rights[kAtOnce];
    for (int begin = 0; begin < kept; begin += kAtOnce) {
      const int count = std::min(kAtOnce, kept - begin);
      for (int j = 0; j < count; ++j) rights[j] = steps.right(scale, from.get(pivot, begin + j));
      for (int row = first; row < pivot; ++row) {
        const auto left = steps.left(scale, from.get(row, last));
        for (int j = 0; j < count; ++j)
          out.set(row, begin + j, steps.clear(scale, from.get(row, begin + j), left, rights[j]));
      }
    }
  }
};

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
