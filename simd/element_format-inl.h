// Odd fields from GF(5) up in lanes: a cell for each column. Compiled once for each target.
#if defined(CLRP_SIMD_ELEMENT_FORMAT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ELEMENT_FORMAT_INL_H
#undef CLRP_SIMD_ELEMENT_FORMAT_INL_H
#else
#define CLRP_SIMD_ELEMENT_FORMAT_INL_H
#endif

#include <hwy/highway.h>

#include "simd/arithmetic-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

template <class Arithmetic>
class ElementFormat : public Cells<typename Arithmetic::Word> {
  using C = Cells<typename Arithmetic::Word>;
  using Vec = typename C::Vec;

 public:
  using Word = typename C::Word;
  using Coefficients = ByteRow;
  static constexpr int kMaxCells = kWideColumns;
  static constexpr bool kSkipsZeroPivots = true;

  /// Lanes choose their pivot columns apart, but mostly agree. So each loop runs over just the columns
  /// that matter in some lane.
  struct Pivot {
    Vec is_pivot[kWideColumns];  // for each of `chosen`
    Vec factors[kWideColumns];   // for each of `live`: minus the entry over the pivot entry
    std::uint8_t chosen[kWideColumns];
    std::uint8_t live[kWideColumns];
    int chosen_count;
    int live_count;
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
      const Vec factor = arithmetic_.constant_factor(coefficients.entries[terms[done]]);
      for (int j = 0; j < columns_; ++j) {
        C::store(arithmetic_.multiply_add(C::load(out, j), factor, arithmetic_.factor(C::load(row, j))), out,
                 j);
      }
    }
  }

  HWY_INLINE Vec support(const Word* row) const {
    Vec any = C::zero();
    for (int j = 0; j < columns_; ++j) any = hn::Or(any, C::load(row, j));
    return any;
  }

  HWY_INLINE Pivot pivot(const Word* row) const {
    const typename C::Tag tag;
    Pivot pivot;
    pivot.chosen_count = 0;
    pivot.live_count = 0;
    Vec leading = C::zero();
    for (int j = 0; j < columns_; ++j) {
      const Vec entry = C::load(row, j);
      const auto is_zero = hn::Eq(entry, C::zero());
      if (hn::AllTrue(tag, is_zero)) continue;
      pivot.live[pivot.live_count++] = static_cast<std::uint8_t>(j);
      const auto is_first = hn::AndNot(is_zero, hn::Eq(leading, C::zero()));
      if (hn::AllFalse(tag, is_first)) continue;
      pivot.is_pivot[pivot.chosen_count] = hn::VecFromMask(tag, is_first);
      pivot.chosen[pivot.chosen_count++] = static_cast<std::uint8_t>(j);
      leading = hn::IfThenElse(is_first, entry, leading);
    }
    const Vec inverse = arithmetic_.factor(C::look_up(field_->inverses.data(), field_->order, leading));
    const Vec minus_one = arithmetic_.constant_factor(field_->negatives[1]);
    const Vec scale = arithmetic_.factor(arithmetic_.multiply_add(C::zero(), minus_one, inverse));
    for (int i = 0; i < pivot.live_count; ++i) {
      const Vec entry = arithmetic_.factor(C::load(row, pivot.live[i]));
      pivot.factors[i] = arithmetic_.factor(arithmetic_.multiply_add(C::zero(), scale, entry));
    }
    return pivot;
  }

  HWY_INLINE void reduce(const Pivot& pivot, const Word* row, Word* out) const {
    Vec entry = C::zero();
    for (int i = 0; i < pivot.chosen_count; ++i) {
      entry = hn::Or(entry, hn::And(pivot.is_pivot[i], C::load(row, pivot.chosen[i])));
    }
    const Vec factor = arithmetic_.factor(entry);
    if (row != out) copy(row, out);
    const int live_count = pivot.live_count;
    for (int i = 0; i < live_count; ++i) {
      const int j = pivot.live[i];
      C::store(arithmetic_.multiply_add(C::load(out, j), factor, pivot.factors[i]), out, j);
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
