#include <doctest/doctest.h>

#include "core/algebra/rank_oracle.h"
#include "core/base/limits.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("the three forms of the rank oracle match plain elimination on every target") {
    Random random(7);
    for (const int order : {2, 3, 4, 5, 8, 9, 16, 25, 64, 251, 256}) {
      const Field& field = Field::of(order);
      for (const auto& [size, ambient, dim] :
           {std::tuple(0, 3, 1), {3, 0, 0}, {5, 6, 2}, {10, 11, 2}, {6, max_rank(order), 13}}) {
        INFO("GF(", order, "), ", size, " subspaces of dimension ", ambient);
        const Bases bases = random_code(random, field, size, ambient, dim);
        const std::vector<std::uint8_t> expected = plain_rank_vector(field, bases);
        const Arrangement arrangement(field, ambient, bases);
        std::vector<Subset> subsets(70);
        for (Subset& subset : subsets) subset = random.subset(size);
        on_every_target([&] {
          const RankOracle oracle(arrangement);
          REQUIRE(oracle.rank_vector() == expected);
          const std::vector<std::uint8_t> ranks = oracle.ranks(subsets);
          for (std::size_t i = 0; i < subsets.size(); ++i) {
            REQUIRE(ranks[i] == expected[subsets[i]]);
            REQUIRE(oracle.rank(subsets[i]) == expected[subsets[i]]);
          }
        });
      }
    }
  }

  TEST_CASE("the oracle refuses a subset past its arrangement") {
    const Arrangement arrangement(Field::of(2), 2, {{{1, 0}}});
    CHECK(has(error_of([&] { (void)RankOracle(arrangement).rank(2); }), "does not have"));
  }
}

}  // namespace
}  // namespace clrp::test
