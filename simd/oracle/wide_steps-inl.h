// One step of elimination, as in byte_steps-inl.h, for cells of 16 and 32 bits. Compiled once for each
// target.
#if defined(CLRP_SIMD_ORACLE_WIDE_STEPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ORACLE_WIDE_STEPS_INL_H
#undef CLRP_SIMD_ORACLE_WIDE_STEPS_INL_H
#else
#define CLRP_SIMD_ORACLE_WIDE_STEPS_INL_H
#endif

#include <hwy/highway.h>

#include <bit>

#include "simd/oracle/byte_steps-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

/// GF(512) to GF(65536). The product b y is the sum of y, y x, y x^2, ... wherever b has that bit.
class Carryless16Steps : public Cells<std::uint16_t>, public StepTraits {
 public:
  static constexpr bool kComparesRatios = true;

  template <int kCount>
  struct Vectors {
    // NOLINTNEXTLINE(modernize-use-equals-default): on ARM, GCC gives an implicit one no target pragma
    HWY_INLINE Vectors() {}
    Vec of[kCount];
  };
  using Bits = Vectors<16>;
  /// Entry 16 i + n is y times the polynomial n x^(4 i), so a product is four look-ups.
  using Strip = Vectors<64>;

  explicit Carryless16Steps(const oracle::FieldData& field)
      : overflow_(splat(field.overflow)), shift_(field.shift), inverses_(field.inverses) {}

  [[nodiscard]] HWY_INLINE Bits scale(Vec a) const {
    alignas(kCellBytes) Word cells[kStride];
    store(hn::ShiftRightSame(a, shift_), cells, 0);
    for (std::size_t i = 0; i < hn::Lanes(Tag()); ++i) cells[i] = inverses_[cells[i]];
    return multiples(load(cells, 0));
  }
  [[nodiscard]] HWY_INLINE Vec quotient(const Bits& scale, Vec y) const {
    return clear(scale, zero(), left(scale, y), scale);
  }
  [[nodiscard]] HWY_INLINE Bits left(const Bits& /*scale*/, Vec b) const {
    Bits masks;
    b = hn::ShiftRightSame(b, shift_);
    CLRP_UNROLL
    for (int bit = 15; bit >= 0; --bit, b = hn::Add(b, b)) masks.of[bit] = top_bit(b);
    return masks;
  }
  [[nodiscard]] HWY_INLINE Bits right(const Bits& scale, Vec y) const {
    return multiples(quotient(scale, y));
  }
  static HWY_INLINE Vec clear(const Bits& /*scale*/, Vec x, const Bits& masks, const Bits& multiples) {
    // Two sums, as one would wait for itself.
    Vec odd = zero();
    CLRP_UNROLL
    for (int bit = 0; bit < 16; bit += 2) {
      x = hn::Xor(x, hn::And(masks.of[bit], multiples.of[bit]));
      odd = hn::Xor(odd, hn::And(masks.of[bit + 1], multiples.of[bit + 1]));
    }
    return hn::Xor(x, odd);
  }

  [[nodiscard]] HWY_INLINE Vec divisor(Word a) const { return splat(inverses_[a >> shift_]); }
  [[nodiscard]] HWY_INLINE Vec divide(Vec inverse, Vec y) const { return quotient(multiples(y), inverse); }
  [[nodiscard]] HWY_INLINE Strip strip(Vec y) const {
    const Bits shifted = multiples(y);
    Strip sums;
    CLRP_UNROLL
    for (int i = 0; i < 4; ++i) {
      Vec* const of_nibble = &sums.of[16 * i];
      of_nibble[0] = zero();
      CLRP_UNROLL
      for (unsigned n = 1; n < 16; ++n)
        of_nibble[n] = hn::Xor(of_nibble[n & (n - 1)], shifted.of[(4 * i) + std::countr_zero(n)]);
    }
    return sums;
  }
  [[nodiscard]] HWY_INLINE unsigned constant(Vec /*inverse*/, Word b) const { return unsigned{b} >> shift_; }
  static HWY_INLINE Vec add_multiple(Vec x, unsigned b, const Strip& sums) {
    return hn::Xor3(hn::Xor3(x, sums.of[b & 15], sums.of[16 + ((b >> 4) & 15)]),
                    sums.of[32 + ((b >> 8) & 15)], sums.of[48 + (b >> 12)]);
  }

 private:
  static HWY_INLINE Vec top_bit(Vec v) {
    return hn::BitCast(Tag(), hn::BroadcastSignBit(hn::BitCast(hn::RebindToSigned<Tag>(), v)));
  }
  [[nodiscard]] HWY_INLINE Vec times_x(Vec y) const {
    return hn::Xor(hn::Add(y, y), hn::And(top_bit(y), overflow_));
  }
  [[nodiscard]] HWY_INLINE Bits multiples(Vec y) const {
    Bits all;
    CLRP_UNROLL
    for (int bit = 0; bit < 16; ++bit, y = times_x(y)) all.of[bit] = y;
    return all;
  }

  Vec overflow_;
  int shift_;
  const std::uint16_t* inverses_;
};

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3

/// With b = b0 + b1 t, the product b y is b0 y + b1 (t y), and each of those is a product of bytes.
class Gfni16Steps : public Cells<std::uint16_t>, public StepTraits {
 public:
  struct Pair {
    Vec first;
    Vec second;
  };

  explicit Gfni16Steps(const oracle::FieldData& /*field*/) {}

  /// The conjugate of t is t + 1, and an element times its conjugate is a byte.
  static HWY_INLINE Pair scale(Vec a) {
    const Vec conjugate = hn::Xor(a, hn::ShiftRight<8>(a));
    const Vec norm = product(bytes_of(a), with_t(conjugate));
    return bytes_of(times(conjugate, as_cells(GfniSteps::scale(as_bytes(bytes_of(norm).first)))));
  }
  static HWY_INLINE Pair left(const Pair& /*inverse*/, Vec b) { return bytes_of(b); }
  static HWY_INLINE Pair right(const Pair& inverse, Vec y) { return with_t(divide(inverse, y)); }
  static HWY_INLINE Vec clear(const Pair& /*inverse*/, Vec x, const Pair& b, const Pair& y) {
    return add_multiple(x, b, y);
  }

  static HWY_INLINE Pair divisor(Word a) { return scale(splat(a)); }
  static HWY_INLINE Vec divide(const Pair& inverse, Vec y) { return product(inverse, with_t(y)); }
  static HWY_INLINE Pair strip(Vec y) { return with_t(y); }
  static HWY_INLINE Pair constant(const Pair& /*inverse*/, Word b) { return bytes_of(splat(b)); }
  static HWY_INLINE Vec add_multiple(Vec x, const Pair& b, const Pair& y) {
    return hn::Xor3(x, times(b.first, y.first), times(b.second, y.second));
  }

 private:
  static HWY_INLINE GfniSteps::Vec as_bytes(Vec v) { return hn::BitCast(GfniSteps::Tag(), v); }
  static HWY_INLINE Vec as_cells(GfniSteps::Vec v) { return hn::BitCast(Tag(), v); }
  static HWY_INLINE Vec times(Vec a, Vec b) { return as_cells(GfniSteps::product(as_bytes(a), as_bytes(b))); }
  static HWY_INLINE Vec product(const Pair& b, const Pair& y) { return add_multiple(zero(), b, y); }

  /// The low byte in both halves of the cell, and then the high byte.
  static HWY_INLINE Pair bytes_of(Vec v) {
    alignas(16) static constexpr std::uint8_t kLow[16]{0, 0, 2, 2, 4, 4, 6, 6, 8, 8, 10, 10, 12, 12, 14, 14};
    alignas(16) static constexpr std::uint8_t kHigh[16]{1, 1, 3, 3, 5, 5, 7, 7, 9, 9, 11, 11, 13, 13, 15, 15};
    return {as_cells(hn::TableLookupBytes(as_bytes(v), hn::LoadDup128(GfniSteps::Tag(), kLow))),
            as_cells(hn::TableLookupBytes(as_bytes(v), hn::LoadDup128(GfniSteps::Tag(), kHigh)))};
  }
  static HWY_INLINE Pair with_t(Vec y) {
    return {y,
            hn::Xor(times(bytes_of(y).second, splat(0x100 + oracle::kTowerConstant)), hn::ShiftLeft<8>(y))};
  }
};

#else
/// Never chosen on this target.
using Gfni16Steps = Carryless16Steps;
#endif

/// Odd primes, by Montgomery's product a b / R. A cell c stands for the element c / R. Entries are stored as
/// they come, since a matrix that is scaled throughout has the same echelon forms.
template <class Cell>
class PrimeSteps : public Cells<Cell>, public StepTraits {
  using C = Cells<Cell>;
  using Vec = typename C::Vec;

 public:
  static constexpr bool kScalesRows = true;

  /// `scaled` is the value over the prime, modulo R.
  struct Factor {
    Vec value;
    Vec scaled;
  };

  explicit PrimeSteps(const oracle::FieldData& field)
      : prime_(C::splat(field.order)), prime_inverse_(C::splat(field.order_inverse)), field_(&field) {}

  [[nodiscard]] HWY_INLINE Factor scale(Vec a) const { return {a, hn::Mul(a, prime_inverse_)}; }
  [[nodiscard]] HWY_INLINE Factor left(const Factor& /*a*/, Vec b) const { return scale(b); }
  /// It may be the prime itself, which does no harm to a product.
  [[nodiscard]] HWY_INLINE Vec right(const Factor& /*a*/, Vec y) const {
    return sizeof(Cell) == 2 ? y : hn::Sub(prime_, y);
  }
  [[nodiscard]] HWY_INLINE Vec clear(const Factor& a, Vec x, const Factor& b, Vec y) const {
    if constexpr (sizeof(Cell) == 2) {
      return subtract(product(a, x), product(b, y));
    } else {
      return reduce(hn::Add(hn::MulEven(a.value, x), hn::MulEven(b.value, y)),
                    hn::Add(odd_product(a.value, x), odd_product(b.value, y)));
    }
  }

  [[nodiscard]] HWY_INLINE Factor divisor(Cell a) const {
    const std::uint64_t inverse = field_->order - oracle::inverse_modulo(a, field_->order);
    return scale(C::splat(static_cast<unsigned>(inverse * field_->radix_squared % field_->order)));
  }
  [[nodiscard]] HWY_INLINE Vec divide(const Factor& divisor, Vec y) const { return product(divisor, y); }
  [[nodiscard]] HWY_INLINE Vec strip(Vec y) const { return subtract(C::zero(), y); }
  [[nodiscard]] HWY_INLINE Factor constant(const Factor& /*divisor*/, Cell b) const {
    return scale(C::splat(b));
  }
  [[nodiscard]] HWY_INLINE Vec add_multiple(Vec x, const Factor& b, Vec negated) const {
    return subtract(x, product(b, negated));
  }

 private:
  [[nodiscard]] HWY_INLINE Vec subtract(Vec a, Vec b) const {
    const Vec difference = hn::Sub(a, b);
    // Below R / 2 a negative difference wraps past the prime, and loses the minimum.
    if constexpr (sizeof(Cell) == 4) return hn::Min(difference, hn::Add(difference, prime_));
    return hn::Add(difference, hn::IfThenZeroElse(hn::Eq(hn::Max(a, b), a), prime_));
  }

  /// With m = a b / prime modulo R, the products a b and m prime have the same low half. So the difference of
  /// their high halves is a b / R.
  [[nodiscard]] HWY_INLINE Vec product(const Factor& a, Vec b) const {
    if constexpr (sizeof(Cell) == 2) {
      return subtract(hn::MulHigh(a.value, b), hn::MulHigh(hn::Mul(a.scaled, b), prime_));
    } else {
      return reduce(hn::MulEven(a.value, b), odd_product(a.value, b));
    }
  }

#if HWY_TARGET == HWY_SCALAR
  static HWY_INLINE auto odd_product(Vec a, Vec b) { return hn::MulEven(a, b); }

  template <class Wide>
  [[nodiscard]] HWY_INLINE Vec reduce(Wide even, Wide /*odd*/) const {
    const std::uint64_t total = hn::GetLane(even);
    const std::uint64_t multiple = static_cast<std::uint32_t>(total * field_->order_inverse);
    return subtract(C::splat(static_cast<unsigned>(total >> 32)),
                    C::splat(static_cast<unsigned>((multiple * field_->order) >> 32)));
  }
#else
  template <class Any>
  static HWY_INLINE Vec high_halves(Any v) {
    const hn::Repartition<std::uint64_t, typename C::Tag> wide;
    return hn::BitCast(typename C::Tag(), hn::ShiftRight<32>(hn::BitCast(wide, v)));
  }
  static HWY_INLINE auto odd_product(Vec a, Vec b) { return hn::MulEven(high_halves(a), high_halves(b)); }

  /// Of totals below R times the prime, as a sum of two products is.
  template <class Wide>
  [[nodiscard]] HWY_INLINE Vec reduce(Wide even, Wide odd) const {
    const Vec difference =
        hn::OddEven(hn::BitCast(typename C::Tag(), less_multiple(odd)), high_halves(less_multiple(even)));
    return hn::Min(difference, hn::Add(difference, prime_));
  }
  template <class Wide>
  [[nodiscard]] HWY_INLINE Wide less_multiple(Wide total) const {
    const typename C::Tag tag;
    const Vec multiple = hn::BitCast(tag, hn::MulEven(hn::BitCast(tag, total), prime_inverse_));
    return hn::Sub(total, hn::MulEven(multiple, prime_));
  }
#endif

  Vec prime_;
  Vec prime_inverse_;
  const oracle::FieldData* field_;
};

/// Returns Kernels<Steps>::table() for the field's steps.
template <template <class> class Kernels>
auto kernels_for(const oracle::FieldData& field) {
  switch (field.arithmetic) {
    case oracle::Arithmetic::kBinary:
      return Kernels<BinarySteps>::table();
    case oracle::Arithmetic::kGfni:
      return Kernels<GfniSteps>::table();
    case oracle::Arithmetic::kCarryless8:
      return Kernels<TableSteps<CarrylessArithmetic>>::table();
    case oracle::Arithmetic::kCarryless16:
      return Kernels<Carryless16Steps>::table();
    case oracle::Arithmetic::kGfni16:
      return Kernels<Gfni16Steps>::table();
    case oracle::Arithmetic::kSmallPrime:
      return Kernels<TableSteps<ShuffleArithmetic<true>>>::table();
    case oracle::Arithmetic::kNine:
      return Kernels<TableSteps<ShuffleArithmetic<false>>>::table();
    case oracle::Arithmetic::kPrime16:
      return Kernels<PrimeSteps<std::uint16_t>>::table();
    case oracle::Arithmetic::kPrime32:
      return Kernels<PrimeSteps<std::uint32_t>>::table();
    case oracle::Arithmetic::kTables:
      break;
  }
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
  return Kernels<TableSteps<TableArithmetic>>::table();
#else
  // A vector would only add lanes to look up, so these fields take the scalar target.
  return decltype(Kernels<BinarySteps>::table()){};
#endif
}

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
