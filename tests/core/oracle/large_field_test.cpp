#include <doctest/doctest.h>

#include "core/oracle/large_field.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("a large field's arithmetic matches its twin") {
    Random random(50);
    for (const PlainLargeField& plain : sample_fields()) {
      INFO(plain.name());
      const oracle::SharedField field = plain.field();
      const Entries values = plain.matrix(random, 1, 200, 4).entries;
      for (std::size_t i = 0; i < values.size(); i += 2) {
        REQUIRE(field->add(values[i], values[i + 1]) == plain.add(values[i], values[i + 1]));
        REQUIRE(field->multiply(values[i], values[i + 1]) == plain.multiply(values[i], values[i + 1]));
        REQUIRE(plain.add(values[i], field->negate(values[i])) == 0);
        REQUIRE(field->power(values[i], field->order()) == values[i]);
      }
    }
    // The example in the standard for AES.
    CHECK(oracle::LargeField::of(256, 0x11b)->multiply(0x57, 0x83) == 0xc1);
  }

  TEST_CASE("what is no large field is refused") {
    for (const std::uint32_t order : {0U, 1U, 6U, 289U, 65535U, 131072U, 46337U * 46337U, 2147483659U})
      CHECK(has(error_of([&] { std::ignore = oracle::LargeField::of(order); }), "prime power"));
    CHECK(has(error_of([] { std::ignore = oracle::LargeField::of(256, 0x1d); }), "leading term"));
    CHECK(has(error_of([] { std::ignore = oracle::LargeField::of(256, 0x101); }), "reducible"));
    CHECK(has(error_of([] { std::ignore = oracle::LargeField::of(7, 0x11b); }), "degree 1"));
  }
}

}  // namespace
}  // namespace clrp::test
