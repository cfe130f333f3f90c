// One step of elimination, in each field whose cells are bytes. Compiled once for each target.
//
// A step makes a row x, with entry b in the pivot's column, into x - (b / a) y, where the pivot row y has a
// there. Each operand that is used many times is prepared once. Across lanes, where a and b are vectors, it
// is
//   clear(scale(a), x, left(scale(a), b), right(scale(a), y))
// and may give any non-zero multiple of that. A lane in which a is zero must stay in the field. Along a row,
// where they are single cells, it is
//   add_multiple(x, constant(divisor(a), b), strip(divide(divisor(a), y)))
// and divide() gives -y / a.
#if defined(CLRP_SIMD_ORACLE_BYTE_STEPS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_ORACLE_BYTE_STEPS_INL_H
#undef CLRP_SIMD_ORACLE_BYTE_STEPS_INL_H
#else
#define CLRP_SIMD_ORACLE_BYTE_STEPS_INL_H
#endif

#include <hwy/highway.h>

#include <type_traits>
#include <utility>

#include "simd/arithmetic-inl.h"
#include "simd/oracle/kernels.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

struct StepTraits {
  /// A cell has several columns, so a step leaves the pivot's cell in use.
  static constexpr bool kHasBits = false;
  /// clear() gives x a - b y, as an inverse would cost more.
  static constexpr bool kScalesRows = false;
  /// A product costs many comparisons, and quotient(scale(a), y) is y / a up to its sign.
  static constexpr bool kComparesRatios = false;
};

/// The pivot is the lowest bit of its cell.
class BinarySteps : public Cells<std::uint8_t>, public StepTraits {
 public:
  static constexpr bool kHasBits = true;

  explicit BinarySteps(const oracle::FieldData& /*field*/) {}

  static HWY_INLINE Vec scale(Vec a) { return lowest_bit(a); }
  static HWY_INLINE Vec left(Vec bit, Vec b) { return lacks(b, bit); }
  static HWY_INLINE Vec right(Vec /*bit*/, Vec y) { return y; }
  static HWY_INLINE Vec clear(Vec /*bit*/, Vec x, Vec stays, Vec y) {
    return hn::Xor(x, hn::AndNot(stays, y));
  }

  static HWY_INLINE Vec divisor(Word a) { return lowest_bit(splat(a)); }
  static HWY_INLINE Vec divide(Vec /*bit*/, Vec y) { return y; }
  static HWY_INLINE Vec strip(Vec y) { return y; }
  static HWY_INLINE Vec constant(Vec bit, Word b) { return lacks(splat(b), bit); }
  static HWY_INLINE Vec add_multiple(Vec x, Vec stays, Vec y) { return hn::Xor(x, hn::AndNot(stays, y)); }
};

/// On the arithmetic of the solver's own kernels.
template <class Arithmetic>
class TableSteps : public Cells<std::uint8_t>, public StepTraits {
  using Left = decltype(std::declval<Arithmetic>().left(std::declval<Vec>()));
  using Right = decltype(std::declval<Arithmetic>().right(std::declval<Vec>()));
  using Constant = decltype(std::declval<Arithmetic>().constant(0));

 public:
  static constexpr bool kComparesRatios = sizeof(Right) > sizeof(Vec);

  explicit TableSteps(const oracle::FieldData& field) : arithmetic_(*field.tables), field_(field.tables) {}

  [[nodiscard]] HWY_INLINE Left scale(Vec a) const {
    return arithmetic_.left(look_up(field_->negated_inverses.data(), field_->order, a));
  }
  [[nodiscard]] HWY_INLINE Vec quotient(const Left& scale, Vec y) const {
    return arithmetic_.multiply_add(zero(), scale, arithmetic_.right(y));
  }
  [[nodiscard]] HWY_INLINE Left left(const Left& /*scale*/, Vec b) const { return arithmetic_.left(b); }
  [[nodiscard]] HWY_INLINE Right right(const Left& scale, Vec y) const {
    return arithmetic_.right(quotient(scale, y));
  }
  [[nodiscard]] HWY_INLINE Vec clear(const Left& /*scale*/, Vec x, const Left& b, const Right& y) const {
    return arithmetic_.multiply_add(x, b, y);
  }

  [[nodiscard]] HWY_INLINE Constant divisor(Word a) const {
    return arithmetic_.constant(field_->negated_inverses[a]);
  }
  [[nodiscard]] HWY_INLINE Vec divide(const Constant& divisor, Vec y) const {
    return arithmetic_.add_multiple(zero(), divisor, y);
  }
  static HWY_INLINE Vec strip(Vec y) { return y; }
  [[nodiscard]] HWY_INLINE Constant constant(const Constant& /*divisor*/, Word b) const {
    return arithmetic_.constant(b);
  }
  [[nodiscard]] HWY_INLINE Vec add_multiple(Vec x, const Constant& b, Vec y) const {
    return arithmetic_.add_multiple(x, b, y);
  }

 private:
  Arithmetic arithmetic_;
  const FieldTables* field_;
};

#if HWY_TARGET == HWY_AVX2 || HWY_TARGET == HWY_AVX3

/// Highway 1.0.3 has no target with these instructions, so they are written out.
class GfniSteps : public Cells<std::uint8_t>, public StepTraits {
 public:
  explicit GfniSteps(const oracle::FieldData& /*field*/) {}

  static HWY_INLINE Vec scale(Vec a) {
    // The instruction applies a matrix over GF(2) to the inverse, and this one is the identity.
    const auto identity = hn::Set(hn::Repartition<std::uint64_t, Tag>(), 0x0102040810204080);
    Vec inverse;
    asm("vgf2p8affineinvqb $0, %2, %1, %0" : "=v"(inverse.raw) : "v"(a.raw), "v"(identity.raw));
    return inverse;
  }
  static HWY_INLINE Vec left(Vec /*inverse*/, Vec b) { return b; }
  static HWY_INLINE Vec right(Vec inverse, Vec y) { return product(inverse, y); }
  static HWY_INLINE Vec clear(Vec /*inverse*/, Vec x, Vec b, Vec y) { return hn::Xor(x, product(b, y)); }

  static HWY_INLINE Vec divisor(Word a) { return scale(splat(a)); }
  static HWY_INLINE Vec divide(Vec inverse, Vec y) { return product(inverse, y); }
  static HWY_INLINE Vec strip(Vec y) { return y; }
  static HWY_INLINE Vec constant(Vec /*inverse*/, Word b) { return splat(b); }
  static HWY_INLINE Vec add_multiple(Vec x, Vec b, Vec y) { return hn::Xor(x, product(b, y)); }

  static HWY_INLINE Vec product(Vec a, Vec b) {
    Vec result;
    asm("vgf2p8mulb %2, %1, %0" : "=v"(result.raw) : "v"(a.raw), "v"(b.raw));
    return result;
  }
};

#else
/// Never chosen on this target.
using GfniSteps = BinarySteps;
#endif

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
