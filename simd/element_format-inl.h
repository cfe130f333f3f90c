// The larger fields in lanes: a cell for each column. Compiled once for each target.
#if defined(CLRP_SIMD_ELEMENT_FORMAT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ELEMENT_FORMAT_INL_H
#undef CLRP_SIMD_ELEMENT_FORMAT_INL_H
#else
#define CLRP_SIMD_ELEMENT_FORMAT_INL_H
#endif

#include <hwy/highway.h>

#include <utility>

#include "simd/arithmetic-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

template <class Arithmetic>
class ElementFormat : public Cells<typename Arithmetic::Word> {
  using C = Cells<typename Arithmetic::Word>;
  using Vec = typename C::Vec;
  using Right = decltype(std::declval<Arithmetic>().right(std::declval<Vec>()));

 public:
  using Word = typename C::Word;
  using Coefficients = ByteRow;
  static constexpr int kMaxCells = kWideColumns;
  static constexpr bool kSkipsZeroPivots = true;

  /// A product takes many cycles, so several rows go through each column together.
  static constexpr int kRowsAtOnce = sizeof(Right) > sizeof(Vec) ? 2 : 4;

  /// Lanes choose their pivot columns apart, but mostly agree. So each loop runs over just the columns
  /// that matter in some lane.
  struct Pivot {
    // NOLINTNEXTLINE(modernize-use-equals-default): on ARM, GCC gives an implicit one no target pragma
    HWY_INLINE Pivot() {}

    Vec is_pivot[kWideColumns];
    Right entries[kWideColumns];
    /// Minus one over the pivot entry.
    Right scale;
    /// The row is zero outside [begin, end), and every lane's pivot is before `pivots_end`.
    int begin;
    int pivots_end;
    int end;
  };

  explicit ElementFormat(const LaneShape& shape)
      : arithmetic_(*shape.field), field_(shape.field), columns_(shape.cells) {}

  [[nodiscard]] HWY_INLINE std::size_t row_words() const { return columns_ * C::kStride; }

  HWY_INLINE void combine(const Word* rows, const ByteRow& coefficients, Word* out) const {
    std::uint8_t terms[kWideColumns];
    int count = 0;
    for_each_byte_entry(coefficients,
                        [&](int row, Element /*value*/) { terms[count++] = static_cast<std::uint8_t>(row); });
    int done = 0;
    if (count > 0 && coefficients.entries[terms[0]] == 1) {
      copy(rows + (terms[done++] * row_words()), out);
    } else {
      for (int j = 0; j < columns_; ++j) C::store(C::zero(), out, j);
    }
    for (; done < count; ++done) {
      const Word* row = rows + (terms[done] * row_words());
      const auto factor = arithmetic_.constant(coefficients.entries[terms[done]]);
      for (int j = 0; j < columns_; ++j)
        C::store(arithmetic_.add_multiple(C::load(out, j), factor, C::load(row, j)), out, j);
    }
  }

  HWY_INLINE Vec support(const Word* row) const {
    Vec any = C::zero();
    for (int j = 0; j < columns_; ++j) any = hn::Or(any, C::load(row, j));
    return any;
  }

  HWY_INLINE Pivot pivot(const Word* row, Vec any) const {
    const typename C::Tag tag;
    Pivot pivot;
    const auto is_zero = [&](int column)
                             HWY_ATTR { return hn::AllTrue(tag, hn::Eq(C::load(row, column), C::zero())); };
    int begin = 0;
    int end = columns_;
    while (begin < end && is_zero(begin)) ++begin;
    while (begin < end && is_zero(end - 1)) --end;
    for (int j = begin; j < end; ++j) pivot.entries[j] = arithmetic_.right(C::load(row, j));

    Vec leading = C::zero();
    int column = begin;
    for (Vec wanting = hn::Not(C::lacks(any, any));
         column < end && !hn::AllFalse(tag, hn::MaskFromVec(wanting)); ++column) {
      const Vec entry = C::load(row, column);
      pivot.is_pivot[column] = hn::AndNot(C::lacks(entry, entry), wanting);
      leading = hn::Or(leading, hn::And(wanting, entry));
      wanting = hn::Xor(wanting, pivot.is_pivot[column]);
    }
    pivot.begin = begin;
    pivot.pivots_end = column;
    pivot.end = end;
    pivot.scale = arithmetic_.right(C::look_up(field_->negated_inverses.data(), field_->order, leading));
    return pivot;
  }

  template <int kRows = 1>
  HWY_INLINE void reduce(const Pivot& pivot, const Word* rows, Word* out) const {
    const std::size_t stride = row_words();
    const int begin = pivot.begin;
    const int end = pivot.end;
    Vec entries[kRows];
    for (Vec& entry : entries) entry = C::zero();
    for (int j = begin; j < pivot.pivots_end; ++j) {
      for (int i = 0; i < kRows; ++i)
        entries[i] = hn::Or(entries[i], hn::And(pivot.is_pivot[j], C::load(rows + (i * stride), j)));
    }
    decltype(arithmetic_.left(entries[0])) factors[kRows];
    for (int i = 0; i < kRows; ++i)
      factors[i] =
          arithmetic_.left(arithmetic_.multiply_add(C::zero(), arithmetic_.left(entries[i]), pivot.scale));
    for (int i = 0; i < kRows && rows != out && end - begin < columns_; ++i)
      copy(rows + (i * stride), out + (i * stride));
    for (int j = begin; j < end; ++j) {
      Vec sums[kRows];
      for (int i = 0; i < kRows; ++i)
        sums[i] = arithmetic_.multiply_add(C::load(rows + (i * stride), j), factors[i], pivot.entries[j]);
      for (int i = 0; i < kRows; ++i) C::store(sums[i], out + (i * stride), j);
    }
  }

 private:
  HWY_INLINE void copy(const Word* row, Word* out) const {
    for (int j = 0; j < columns_; ++j) C::store(C::load(row, j), out, j);
  }

  Arithmetic arithmetic_;
  const FieldTables* field_;
  int columns_;
};

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
