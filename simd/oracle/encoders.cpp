// From a caller's entries to cells.
#include "simd/oracle/kernels.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/oracle/encoders.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/cells-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

/// An element of characteristic 2 is the sum of its two nibbles, and so is its cell.
HWY_INLINE void translate(const oracle::FieldData& field, std::uint8_t* cells, std::size_t count) {
  std::size_t done = 0;
#if HWY_TARGET != HWY_SCALAR
  using Bytes = Cells<std::uint8_t>;
  alignas(16) std::uint8_t of_low[16];
  alignas(16) std::uint8_t of_high[16];
  for (std::size_t n = 0; n < 16; ++n) {
    of_low[n] = field.cells[n];
    of_high[n] = field.cells[16 * n];
  }
  const auto low = hn::LoadDup128(Bytes::Tag(), of_low);
  const auto high = hn::LoadDup128(Bytes::Tag(), of_high);
  const std::size_t lanes = hn::Lanes(Bytes::Tag());
  for (const bool is_linear = field.order % 2 == 0 || field.order < 16; is_linear && done + lanes <= count;
       done += lanes) {
    const auto v = hn::LoadU(Bytes::Tag(), cells + done);
    hn::StoreU(hn::Xor(hn::TableLookupBytes(low, hn::And(v, Bytes::splat(15))),
                       hn::TableLookupBytes(high, hn::ShiftRight<4>(v))),
               Bytes::Tag(), cells + done);
  }
#endif
  for (; done < count; ++done) cells[done] = field.cells[cells[done]];
}

/// The same as translate(), for four nibbles and two bytes.
HWY_INLINE void translate_to_pairs(const oracle::FieldData& field, std::uint16_t* cells, std::size_t count) {
  std::size_t done = 0;
#if HWY_TARGET != HWY_SCALAR
  using Words = Cells<std::uint16_t>;
  const hn::Repartition<std::uint8_t, Words::Tag> bytes;
  for (const std::size_t lanes = hn::Lanes(Words::Tag()); done + lanes <= count; done += lanes) {
    auto rest = hn::LoadU(Words::Tag(), cells + done);
    auto low = hn::Zero(bytes);
    auto high = low;
    CLRP_UNROLL
    for (int i = 0; i < 4; ++i, rest = hn::ShiftRight<4>(rest)) {
      const auto nibble = hn::BitCast(bytes, hn::And(rest, Words::splat(15)));
      low =
          hn::Xor(low, hn::TableLookupBytes(hn::LoadDup128(bytes, field.nibble_cells[0][i].data()), nibble));
      high =
          hn::Xor(high, hn::TableLookupBytes(hn::LoadDup128(bytes, field.nibble_cells[1][i].data()), nibble));
    }
    hn::StoreU(hn::Xor(hn::BitCast(Words::Tag(), low), hn::ShiftLeft<8>(hn::BitCast(Words::Tag(), high))),
               Words::Tag(), cells + done);
  }
#endif
  for (; done < count; ++done) {
    unsigned cell = 0;
    for (unsigned i = 0, rest = cells[done]; i < 4; ++i, rest >>= 4)
      cell ^= field.nibble_cells[0][i][rest & 15] + (256U * field.nibble_cells[1][i][rest & 15]);
    cells[done] = static_cast<std::uint16_t>(cell);
  }
}

template <class Word>
bool encode(const oracle::FieldData& field, const std::uint32_t* HWY_RESTRICT entries, std::size_t count,
            std::byte* HWY_RESTRICT out) {
  // The compiler vectorises this loop, with each target's instructions.
  auto* cells = reinterpret_cast<Word*>(out);
  const int shift = sizeof(Word) == 2 ? field.shift : 0;
  std::uint32_t largest = 0;
  for (std::size_t i = 0; i < count; ++i) {
    largest = entries[i] > largest ? entries[i] : largest;
    cells[i] = static_cast<Word>(entries[i] << shift);
  }
  if constexpr (sizeof(Word) == 1) {
    if (field.order > 2) translate(field, cells, count);
  }
  if constexpr (sizeof(Word) == 2) {
    if (field.arithmetic == oracle::Arithmetic::kGfni16) translate_to_pairs(field, cells, count);
  }
  return largest < field.order;
}

oracle::Encoder choose_encoder(const oracle::FieldData& field) {
  if (field.cell_bytes == 1) return &encode<std::uint8_t>;
  return field.cell_bytes == 2 ? &encode<std::uint16_t> : &encode<std::uint32_t>;
}

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd::oracle {

Encoder encoder(const FieldData& field, Target target) {
  return CLRP_FOR_TARGET(target, choose_encoder)(field);
}

}  // namespace clrp::simd::oracle
#endif
