// GF(2) and GF(3) in lanes: a bit for each column. Compiled once for each target.
#if defined(CLRP_SIMD_BIT_FORMATS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_BIT_FORMATS_INL_H
#undef CLRP_SIMD_BIT_FORMATS_INL_H
#else
#define CLRP_SIMD_BIT_FORMATS_INL_H
#endif

#include <hwy/highway.h>

#include "simd/cells-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

template <class Word>
class BinaryFormat : public Cells<Word> {
  using C = Cells<Word>;
  using Vec = typename C::Vec;

 public:
  using Coefficients = WordRow;
  static constexpr int kMaxCells = 1;
  static constexpr bool kSkipsZeroPivots = false;

  struct Pivot {
    Vec row;
    Vec column;
  };

  explicit BinaryFormat(const LaneShape& /*shape*/) {}
  static constexpr std::size_t row_words() { return C::kStride; }

  static HWY_INLINE void combine(const Word* rows, WordRow coefficients, Word* out) {
    Vec sum = C::zero();
    for (; coefficients != 0; coefficients &= coefficients - 1) {
      sum = hn::Xor(sum, C::load(rows, std::countr_zero(coefficients)));
    }
    C::store(sum, out, 0);
  }

  static HWY_INLINE Vec support(const Word* row) { return C::load(row, 0); }
  static HWY_INLINE Pivot pivot(const Word* /*row*/, Vec bits) { return {bits, C::lowest_bit(bits)}; }

  static HWY_INLINE Vec reduced(const Pivot& pivot, Vec v) {
    if constexpr (sizeof(Word) < 8 || HWY_TARGET == HWY_AVX3 || HWY_TARGET == HWY_SCALAR) {
      // Adding the pivot flips v's bit under the pivot's top bit, and none above it. So the smaller of
      // the two has that bit clear: with pivot 0b0110, v = 0b1101 becomes 0b1011.
      return hn::Min(v, hn::Xor(v, pivot.row));
    } else {
      // These targets have no 64-bit minimum.
      return hn::Xor(v, hn::AndNot(C::lacks(v, pivot.column), pivot.row));
    }
  }

  static HWY_INLINE void reduce(const Pivot& pivot, const Word* row, Word* out) {
    C::store(reduced(pivot, C::load(row, 0)), out, 0);
  }
};

template <class Word>
class TernaryFormat : public Cells<Word> {
  using C = Cells<Word>;
  using Vec = typename C::Vec;

  struct Trits {
    Vec ones;
    Vec twos;
  };

  /// As ternary_add() in packed_row.h.
  static HWY_INLINE Trits add(const Trits& a, const Trits& b) {
    const Vec mixed = hn::Xor(hn::Or(a.ones, b.twos), hn::Or(a.twos, b.ones));
    return {hn::Xor(hn::Or(a.twos, b.twos), mixed), hn::Xor(hn::Or(a.ones, b.ones), mixed)};
  }

 public:
  using Coefficients = WordRow;
  static constexpr int kMaxCells = 2;
  static constexpr bool kSkipsZeroPivots = false;

  /// Scaled so that the entry in `column` is 1.
  struct Pivot {
    Trits row;
    Vec column;
  };

  explicit TernaryFormat(const LaneShape& /*shape*/) {}
  static constexpr std::size_t row_words() { return 2 * C::kStride; }

  static HWY_INLINE void combine(const Word* rows, WordRow coefficients, Word* out) {
    Trits sum{C::zero(), C::zero()};
    for (; coefficients != 0; coefficients &= coefficients - 1) {
      const int bit = std::countr_zero(coefficients);
      const int negated = bit / 32;
      const Word* row = rows + ((bit % 32) * row_words());
      sum = add(sum, {C::load(row, negated), C::load(row, 1 - negated)});
    }
    C::store(sum.ones, out, 0);
    C::store(sum.twos, out, 1);
  }

  static HWY_INLINE Vec support(const Word* row) { return hn::Or(C::load(row, 0), C::load(row, 1)); }

  static HWY_INLINE Pivot pivot(const Word* row, Vec both) {
    const Vec column = C::lowest_bit(both);
    // The planes are disjoint, so adding their union to each swaps them.
    const Vec swap = hn::And(C::lacks(C::load(row, 0), column), both);
    return {{hn::Xor(C::load(row, 0), swap), hn::Xor(C::load(row, 1), swap)}, column};
  }

  static HWY_INLINE void reduce(const Pivot& pivot, const Word* row, Word* out) {
    const Trits v{C::load(row, 0), C::load(row, 1)};
    const Vec not_one = C::lacks(v.ones, pivot.column);
    const Vec not_two = C::lacks(v.twos, pivot.column);
    // A 1 is cleared by the negated pivot, and a 2 by the pivot itself.
    const Trits sum =
        add(v, {hn::Or(hn::AndNot(not_one, pivot.row.twos), hn::AndNot(not_two, pivot.row.ones)),
                hn::Or(hn::AndNot(not_one, pivot.row.ones), hn::AndNot(not_two, pivot.row.twos))});
    C::store(sum.ones, out, 0);
    C::store(sum.twos, out, 1);
  }
};

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
