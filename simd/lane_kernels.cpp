// Chooses a cell format for each field, and compiles the lane kernels for every target.
#include <algorithm>

#include "simd/kernels.h"
#include "simd/per_target.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/lane_kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

#include "simd/bit_formats-inl.h"
#include "simd/element_format-inl.h"
#include "simd/lane_kernels-inl.h"
#include "simd/plane_format-inl.h"

HWY_BEFORE_NAMESPACE();
namespace clrp::simd::HWY_NAMESPACE {
namespace {

template <class Word>
LaneKernels bit_kernels(const LaneShape& shape) {
  switch (shape.field->order) {
    case 2:
      return GenericKernels<BinaryFormat<Word>>::table();
    case 3:
      return GenericKernels<TernaryFormat<Word>>::table();
    case 4:
      return GenericKernels<PlaneFormat<Word, 2>>::table();
    case 8:
      return GenericKernels<PlaneFormat<Word, 3>>::table();
    default:
      return GenericKernels<PlaneFormat<Word, 4>>::table();
  }
}

LaneKernels element_kernels(const FieldTables& field) {
  if (field.characteristic == 2) return GenericKernels<ElementFormat<CarrylessArithmetic>>::table();
  if (field.order == 9) return GenericKernels<ElementFormat<ShuffleArithmetic<false>>>::table();
  if (field.degree > 1) return GenericKernels<ElementFormat<TableArithmetic>>::table();
  if (field.order < 16) return GenericKernels<ElementFormat<ShuffleArithmetic<true>>>::table();
  return GenericKernels<ElementFormat<BarrettArithmetic>>::table();
}

LaneKernels choose_kernels(const LaneShape& shape) {
  if (shape.format == CellFormat::kElements) return element_kernels(*shape.field);
  switch (shape.word_bytes) {
    case 1:
      return bit_kernels<std::uint8_t>(shape);
    case 2:
      return bit_kernels<std::uint16_t>(shape);
    case 4:
      return bit_kernels<std::uint32_t>(shape);
    default:
      return GenericKernels<BinaryFormat<std::uint64_t>>::table();
  }
}

}  // namespace
}  // namespace clrp::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace clrp::simd {

LaneShape lane_shape(const FieldTables& field, int columns) {
  const int bit_word_bytes = static_cast<int>(std::bit_ceil(static_cast<unsigned>(columns + 7) / 8));
  if (field.order == 2) return {&field, CellFormat::kBinary, columns, 1, bit_word_bytes};
  if (field.order == 3) return {&field, CellFormat::kTernary, columns, 2, bit_word_bytes};
  if (field.characteristic == 2 && field.order <= 16)
    return {&field, CellFormat::kPlanes, columns, field.degree, bit_word_bytes};
  const bool needs_barrett = field.degree == 1 && field.order > 16;
  return {&field, CellFormat::kElements, columns, std::max(columns, 1), needs_barrett ? 2 : 1};
}

bool is_compiled(Target target) { return CLRP_FOR_TARGET(target, choose_kernels) != nullptr; }

LaneKernels lane_kernels(const LaneShape& shape, Target target) {
  return CLRP_FOR_TARGET(target, choose_kernels)(shape);
}

}  // namespace clrp::simd
#endif
