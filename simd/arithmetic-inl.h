// Lane-wise arithmetic in the fields that have a cell for each column. Compiled once for each target.
//
// An operand that is multiplied many times is prepared once. Each class has
//   multiply_add(sum, left(a), right(b))   for two values that differ by lane
//   add_multiple(sum, constant(c), v)      for a factor that all lanes share
#if defined(CLRP_SIMD_ARITHMETIC_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ARITHMETIC_INL_H
#undef CLRP_SIMD_ARITHMETIC_INL_H
#else
#define CLRP_SIMD_ARITHMETIC_INL_H
#endif

#include <hwy/highway.h>

#include "simd/cells-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

/// Any field, a lane at a time: for the odd prime powers from 25 up, and for the one-lane target.
class TableArithmetic : public Cells<std::uint8_t> {
 public:
  explicit TableArithmetic(const FieldTables& field) : field_(&field) {}

  static HWY_INLINE Vec left(Vec v) { return v; }
  static HWY_INLINE Vec right(Vec v) { return v; }
  static HWY_INLINE Vec constant(Element c) { return splat(c); }
  [[nodiscard]] HWY_INLINE Vec add_multiple(Vec sum, Vec c, Vec v) const { return multiply_add(sum, c, v); }

  [[nodiscard]] HWY_INLINE Vec multiply_add(Vec sum, Vec a, Vec b) const {
    alignas(kCellBytes) Word cells[3 * kStride];
    store(sum, cells, 0);
    store(a, cells, 1);
    store(b, cells, 2);
    for (std::size_t i = 0; i < hn::Lanes(Tag()); ++i) {
      cells[i] = field_->add(cells[i], field_->multiply(cells[kStride + i], cells[(2 * kStride) + i]));
    }
    return load(cells, 0);
  }

 private:
  const FieldTables* field_;
};

/// Primes from 17 to 251, in 16-bit lanes: 250 + 250 * 250 still fits.
class BarrettArithmetic : public Cells<std::uint16_t> {
 public:
  explicit BarrettArithmetic(const FieldTables& field)
      : prime_(splat(static_cast<unsigned>(field.order))),
        reciprocal_(splat(65536U / static_cast<unsigned>(field.order))) {}

  static HWY_INLINE Vec left(Vec v) { return v; }
  static HWY_INLINE Vec right(Vec v) { return v; }
  static HWY_INLINE Vec constant(Element c) { return splat(c); }
  [[nodiscard]] HWY_INLINE Vec add_multiple(Vec sum, Vec c, Vec v) const { return multiply_add(sum, c, v); }

  [[nodiscard]] HWY_INLINE Vec multiply_add(Vec sum, Vec a, Vec b) const {
    const Vec total = hn::Add(sum, hn::Mul(a, b));
    // The estimated quotient is right or one short. A subtraction too many wraps, and loses the minimum.
    const Vec rest = hn::Sub(total, hn::Mul(hn::MulHigh(total, reciprocal_), prime_));
    return hn::Min(rest, hn::Sub(rest, prime_));
  }

 private:
  Vec prime_;
  Vec reciprocal_;
};

#if HWY_TARGET == HWY_SCALAR

template <bool kPrime>
using ShuffleArithmetic = TableArithmetic;
using CarrylessArithmetic = TableArithmetic;

#else

/// GF(5), GF(7), GF(11), GF(13) and, without `kPrime`, GF(9). Their logarithms fit one byte shuffle.
template <bool kPrime>
class ShuffleArithmetic : public Cells<std::uint8_t> {
 public:
  explicit ShuffleArithmetic(const FieldTables& field)
      : logarithms_(hn::LoadDup128(Tag(), field.logarithms.data())),
        powers_(hn::LoadDup128(Tag(), field.powers.data())),
        units_(splat(static_cast<unsigned>(field.order) - 1)),
        order_(splat(static_cast<unsigned>(field.order))),
        field_(&field) {
    if constexpr (!kPrime) powers_ = shuffle(kSpreadDigits, powers_);
  }

  [[nodiscard]] HWY_INLINE Vec left(Vec v) const { return hn::TableLookupBytes(logarithms_, v); }
  [[nodiscard]] HWY_INLINE Vec right(Vec v) const { return left(v); }

  [[nodiscard]] HWY_INLINE Vec constant(Element c) const {
    const Vec products = hn::LoadDup128(Tag(), &field_->products[c * FieldTables::kStride]);
    return kPrime ? products : shuffle(kSpreadDigits, products);
  }

  [[nodiscard]] HWY_INLINE Vec add_multiple(Vec sum, Vec products, Vec v) const {
    return add(sum, hn::TableLookupBytes(products, v));
  }

  [[nodiscard]] HWY_INLINE Vec multiply_add(Vec sum, Vec a, Vec b) const {
    // The logarithm of zero is 255. It saturates, keeps its top bit, and so shuffles to zero.
    const Vec exponent = hn::SaturatedAdd(a, b);
    return add(sum, hn::TableLookupBytesOr0(powers_, hn::Min(exponent, hn::Sub(exponent, units_))));
  }

 private:
  /// Over GF(9), `product` has its digits spread.
  [[nodiscard]] HWY_INLINE Vec add(Vec sum, Vec product) const {
    if constexpr (kPrime) {
      const Vec total = hn::Add(sum, product);
      return hn::Min(total, hn::Sub(total, order_));
    } else {
      // With a digit in each nibble, 5 + 7 is 0x12 + 0x21 = 0x33, and both nibbles reduce to 0.
      const Vec total = hn::Add(shuffle(kSpreadDigits, sum), product);
      return hn::Add(shuffle(kLowDigit, hn::And(total, splat(15))),
                     shuffle(kHighDigit, hn::ShiftRight<4>(total)));
    }
  }

  using Table = std::array<std::uint8_t, 16>;
  alignas(16) static constexpr Table kSpreadDigits{0x00, 0x01, 0x02, 0x10, 0x11, 0x12, 0x20, 0x21, 0x22};
  alignas(16) static constexpr Table kLowDigit{0, 1, 2, 0, 1};
  alignas(16) static constexpr Table kHighDigit{0, 3, 6, 0, 3};

  static HWY_INLINE Vec shuffle(const Table& table, Vec index) {
    return hn::TableLookupBytes(hn::LoadDup128(Tag(), table.data()), index);
  }

  Vec logarithms_;
  Vec powers_;
  Vec units_;
  Vec order_;
  const FieldTables* field_;
};

/// GF(32) to GF(256). The product is the sum of b, b x, b x^2, ... wherever a has that bit. Bit planes would
/// do the same sums on whole rows, but here the columns that are already cleared cost nothing.
class CarrylessArithmetic : public Cells<std::uint8_t> {
 public:
  struct Bits {
    // NOLINTNEXTLINE(modernize-use-equals-default): on ARM, GCC gives an implicit one no target pragma
    HWY_INLINE Bits() {}
    Vec of[8];
  };
  struct Constant {
    Vec low_products;
    Vec high_products;
  };

  explicit CarrylessArithmetic(const FieldTables& field) : field_(&field) {}

  static HWY_INLINE Bits left(Vec v) {
    const hn::RebindToSigned<Tag> signed_tag;
    Bits masks;
    CLRP_UNROLL
    for (int bit = 7; bit >= 0; --bit, v = hn::Add(v, v)) {
      masks.of[bit] = hn::BitCast(Tag(), hn::BroadcastSignBit(hn::BitCast(signed_tag, v)));
    }
    return masks;
  }

  [[nodiscard]] HWY_INLINE Bits right(Vec v) const {
    Bits multiples;
    multiples.of[0] = v;
    CLRP_UNROLL
    for (int bit = 1; bit < 8; ++bit) multiples.of[bit] = product(constant(field_->powers[bit]), v);
    return multiples;
  }

  [[nodiscard]] HWY_INLINE Constant constant(Element c) const {
    return {hn::LoadDup128(Tag(), &field_->products[c * FieldTables::kStride]),
            hn::LoadDup128(Tag(), &field_->high_products[std::size_t{16} * c])};
  }

  static HWY_INLINE Vec add_multiple(Vec sum, const Constant& c, Vec v) {
    return hn::Xor(sum, product(c, v));
  }

  static HWY_INLINE Vec multiply_add(Vec sum, const Bits& masks, const Bits& multiples) {
    CLRP_UNROLL
    for (int bit = 0; bit < 8; ++bit) sum = hn::Xor(sum, hn::And(masks.of[bit], multiples.of[bit]));
    return sum;
  }

 private:
  static HWY_INLINE Vec product(const Constant& c, Vec v) {
    return hn::Xor(hn::TableLookupBytes(c.low_products, hn::And(v, splat(15))),
                   hn::TableLookupBytes(c.high_products, hn::ShiftRight<4>(v)));
  }

  const FieldTables* field_;
};

#endif

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
