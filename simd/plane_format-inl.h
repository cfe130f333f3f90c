// GF(4), GF(8) and GF(16) in lanes: a bit plane for each power of x. Compiled once for each target.
#if defined(CLRP_SIMD_PLANE_FORMAT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CLRP_SIMD_PLANE_FORMAT_INL_H
#undef CLRP_SIMD_PLANE_FORMAT_INL_H
#else
#define CLRP_SIMD_PLANE_FORMAT_INL_H
#endif

#include <hwy/highway.h>

#include "simd/cells-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {

template <class Word, int kPlanes>
class PlaneFormat : public Cells<Word> {
  using C = Cells<Word>;
  using Vec = typename C::Vec;

  struct Row {
    // NOLINTNEXTLINE(modernize-use-equals-default): on ARM, GCC gives an implicit one no target pragma
    HWY_INLINE Row() {}

    Vec plane[kPlanes];
  };

 public:
  using Coefficients = ByteRow;
  static constexpr int kMaxCells = kPlanes;
  static constexpr bool kSkipsZeroPivots = true;

  /// shifted[b] is the pivot row scaled to have x^b in `column`. Clearing that column of another row is
  /// then a matter of adding shifted[b] wherever its plane b is set there.
  struct Pivot {
    // NOLINTNEXTLINE(modernize-use-equals-default): on ARM, GCC gives an implicit one no target pragma
    HWY_INLINE Pivot() {}

    Row shifted[kPlanes];
    Vec column;
  };

  explicit PlaneFormat(const LaneShape& shape) : field_(shape.field) {
    for (int b = 0; b < kPlanes; ++b) {
      taps_.plane[b] = ((field_->overflow >> b) & 1) != 0 ? hn::Not(C::zero()) : C::zero();
    }
  }

  [[nodiscard]] HWY_INLINE std::size_t row_words() const { return kPlanes * C::kStride; }

  /// Horner's rule in x: each coefficient bit costs one row addition.
  HWY_INLINE void combine(const Word* rows, const ByteRow& coefficients, Word* out) const {
    Row sum = filled(C::zero());
    for (int bit = kPlanes - 1; bit >= 0; --bit) {
      sum = times_x(sum);
      int base = 0;
      for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, 4>>(coefficients)) {
        constexpr std::uint64_t kBitOfEachByte = 0x0101'0101'0101'0101;
        for (std::uint64_t set = (word >> bit) & kBitOfEachByte; set != 0; set &= set - 1) {
          const Row row = load_row(rows + ((base + (std::countr_zero(set) / 8)) * row_words()));
          for (int b = 0; b < kPlanes; ++b) sum.plane[b] = hn::Xor(sum.plane[b], row.plane[b]);
        }
        base += 8;
      }
    }
    store_row(sum, out);
  }

  HWY_INLINE Vec support(const Word* row) const {
    Vec any = C::load(row, 0);
    for (int b = 1; b < kPlanes; ++b) any = hn::Or(any, C::load(row, b));
    return any;
  }

  HWY_INLINE Pivot pivot(const Word* cells, Vec any) const {
    Pivot pivot;
    pivot.column = C::lowest_bit(any);
    Row row = load_row(cells);
    Vec entry = C::zero();
    for (int b = 0; b < kPlanes; ++b) {
      entry = hn::Or(entry, hn::AndNot(C::lacks(row.plane[b], pivot.column), C::splat(1U << b)));
    }
    const Vec inverse = C::look_up(field_->inverses.data(), 1 << kPlanes, entry);
    Row scaled = filled(C::zero());
    for (int b = 0; b < kPlanes; ++b) {
      add_unless(C::lacks(inverse, C::splat(1U << b)), row, scaled);
      row = times_x(row);
    }
    pivot.shifted[0] = scaled;
    for (int b = 1; b < kPlanes; ++b) pivot.shifted[b] = times_x(pivot.shifted[b - 1]);
    return pivot;
  }

  HWY_INLINE void reduce(const Pivot& pivot, const Word* cells, Word* out) const {
    Row row = load_row(cells);
    for (int b = 0; b < kPlanes; ++b) {
      add_unless(C::lacks(C::load(cells, b), pivot.column), pivot.shifted[b], row);
    }
    store_row(row, out);
  }

 private:
  static HWY_INLINE Row filled(Vec value) {
    Row row;
    for (Vec& plane : row.plane) plane = value;
    return row;
  }

  static HWY_INLINE void add_unless(Vec skip, const Row& term, Row& sum) {
    for (int b = 0; b < kPlanes; ++b) sum.plane[b] = hn::Xor(sum.plane[b], hn::AndNot(skip, term.plane[b]));
  }

  static HWY_INLINE Row load_row(const Word* cells) {
    Row row;
    for (int b = 0; b < kPlanes; ++b) row.plane[b] = C::load(cells, b);
    return row;
  }

  static HWY_INLINE void store_row(const Row& row, Word* cells) {
    for (int b = 0; b < kPlanes; ++b) C::store(row.plane[b], cells, b);
  }

  [[nodiscard]] HWY_INLINE Row times_x(const Row& row) const {
    const Vec carry = row.plane[kPlanes - 1];
    Row product;
    product.plane[0] = carry;  // an irreducible polynomial has constant term 1
    for (int b = 1; b < kPlanes; ++b) {
      product.plane[b] = hn::Xor(row.plane[b - 1], hn::And(carry, taps_.plane[b]));
    }
    return product;
  }

  Row taps_;
  const FieldTables* field_;
};

}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
