#include "core/algebra/kernel_check.h"

#include <doctest/doctest.h>

#include "tests/support/plain.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("the self-check passes for every field, word size and target") {
    on_every_target([] {
      for (const int order : all_field_orders()) CHECK_NOTHROW(require_sound_kernels(Field::of(order), 64));
    });
  }

  TEST_CASE("the self-check notices a fault in any one kernel") {
    for (const int order : {2, 3, 4, 7, 9, 17, 27, 256}) {
      CAPTURE(order);
      const Field& field = Field::of(order);
      const simd::LaneShape shape = simd::lane_shape(field.tables(), 8);
      std::vector broken(4, simd::lane_kernels(shape, simd::active_target()));
      broken[0].combine = [](const simd::LaneShape&, auto...) {};
      broken[1].all_nonzero = [](const simd::LaneShape&, auto...) { return true; };
      broken[2].eliminate = [](const simd::LaneShape&, auto...) {};
      broken[3].subset_ranks = [](const simd::LaneShape&, auto...) {};
      for (const simd::LaneKernels& kernels : broken)
        CHECK_FALSE(agree_with_plain_arithmetic(field, shape, kernels));
    }
  }

  TEST_CASE("the self-check notices a table look-up that gives zero") {
    for (const int order : {4, 7, 16, 17, 256}) {
      CAPTURE(order);
      simd::FieldTables tables = Field::of(order).tables();
      tables.inverses.fill(0);
      tables.negated_inverses.fill(0);
      const simd::LaneShape shape = simd::lane_shape(tables, 8);
      CHECK_FALSE(agree_with_plain_arithmetic(Field::of(order), shape,
                                              simd::lane_kernels(shape, simd::active_target())));
    }
  }
}

}  // namespace
}  // namespace clrp::test
