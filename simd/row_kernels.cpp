// The row operation on one 32-byte row, for every target.
#include "simd/kernels.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/row_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

void add_by_tables(const FieldTables& field, ByteRow& target, Element factor, const ByteRow& source) {
  for_each_byte_entry(source, [&](int column, Element value) {
    target.entries[column] = field.add(target.entries[column], field.multiply(factor, value));
  });
}

#if HWY_TARGET != HWY_SCALAR

using Tag = hn::CappedTag<std::uint8_t, kWideColumns>;
using Vec = hn::Vec<Tag>;

/// a + b may pass 255, so compare a with p - b.
HWY_INLINE Vec add_modulo(Vec a, Vec b, Vec prime) {
  const Vec gap = hn::Sub(prime, b);
  return hn::IfThenElse(hn::Eq(hn::Max(a, gap), a), hn::Sub(a, gap), hn::Add(a, b));
}

/// c * v = c * (low nibble of v) + c * (high nibble of v), each one byte shuffle.
template <bool kEven>
void add_by_shuffles(const FieldTables& field, ByteRow& target, Element factor, const ByteRow& source) {
  const Tag tag;
  const Vec low_products = hn::LoadDup128(tag, &field.products[factor * FieldTables::kStride]);
  const Vec high_products = hn::LoadDup128(tag, &field.high_products[std::size_t{16} * factor]);
  for (std::size_t at = 0; at < kWideColumns; at += hn::Lanes(tag)) {
    const Vec v = hn::LoadU(tag, &source.entries[at]);
    const Vec low = hn::TableLookupBytes(low_products, hn::And(v, hn::Set(tag, 15)));
    const Vec high = hn::TableLookupBytes(high_products, hn::ShiftRight<4>(v));
    const Vec old = hn::LoadU(tag, &target.entries[at]);
    if constexpr (kEven) {
      hn::StoreU(hn::Xor3(old, low, high), tag, &target.entries[at]);
    } else {
      const Vec prime = hn::Set(tag, static_cast<std::uint8_t>(field.order));
      hn::StoreU(add_modulo(old, add_modulo(low, high, prime), prime), tag, &target.entries[at]);
    }
  }
}

#endif

ByteRowKernel choose_row_kernel([[maybe_unused]] const FieldTables& field) {
#if HWY_TARGET != HWY_SCALAR
  if (field.characteristic == 2) return &add_by_shuffles<true>;
  if (field.degree == 1) return &add_by_shuffles<false>;
#endif
  return &add_by_tables;
}

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd {

ByteRowKernel byte_row_kernel(const FieldTables& field, Target target) {
  return CLRP_FOR_TARGET(target, choose_row_kernel)(field);
}

}  // namespace clrp::simd
#endif
