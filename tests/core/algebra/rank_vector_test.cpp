#include <doctest/doctest.h>

#include "core/algebra/rank_vector.h"
#include "core/base/limits.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("a whole rank vector matches plain elimination on every target") {
    Random random(7);
    for (const int order : {2, 3, 4, 5, 8, 9, 16, 25, 64, 251, 256}) {
      const Field& field = Field::of(order);
      for (const auto& [size, ambient, dim] :
           {std::tuple(0, 3, 1), {3, 0, 0}, {5, 6, 2}, {10, 11, 2}, {6, max_rank(order), 13}}) {
        INFO("GF(", order, "), ", size, " subspaces of dimension ", ambient);
        const Bases bases = random_code(random, field, size, ambient, dim);
        const std::vector<std::uint8_t> expected = plain_rank_vector(field, bases);
        const Arrangement arrangement(field, ambient, bases);
        on_every_target([&] { REQUIRE(rank_vector_of(arrangement) == expected); });
      }
    }
  }

  TEST_CASE("a rank vector that would be too long is refused") {
    CHECK(has(error_of([] { (void)rank_vector_of(Arrangement(Field::of(2), 2, Bases(27))); }), "at most 26"));
  }
}

}  // namespace
}  // namespace clrp::test
