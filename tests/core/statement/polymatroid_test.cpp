#include <doctest/doctest.h>

#include "core/statement/polymatroid.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

bool is_polymatroid_by_definition(const std::vector<std::uint8_t>& ranks) {
  for (Subset a = 0; a < ranks.size(); ++a) {
    for (Subset b = 0; b < ranks.size(); ++b) {
      if (ranks[a] > ranks[a | b] || ranks[a] + ranks[b] < ranks[a | b] + ranks[a & b]) return false;
    }
  }
  return ranks[0] == 0;
}

TEST_SUITE("core") {
  TEST_CASE("the axiom check agrees with the definition") {
    Random random(8);
    int broken = 0;
    for (int round = 0; round < 300; ++round) {
      const int size = random.between(1, 7);
      std::vector<std::uint8_t> ranks =
          plain_rank_vector(Field::of(3), random_code(random, Field::of(3), size, 5, 2));
      std::uint8_t& changed = ranks[random.subset(size)];
      changed = static_cast<std::uint8_t>(std::max(0, changed + random.between(-1, 1)));
      REQUIRE(broken_axiom(ranks).has_value() == !is_polymatroid_by_definition(ranks));
      broken += broken_axiom(ranks) ? 1 : 0;
    }
    CHECK(broken > 50);
  }

  TEST_CASE("a broken axiom is named with its sets") {
    CHECK(broken_axiom(std::vector<std::uint8_t>{0, 1, 1, 3}) ==
          "it is not submodular: r{1} + r{2} = 2 is less than r{1, 2} = 3");
    CHECK(broken_axiom(std::vector<std::uint8_t>{0, 2, 1, 1}) ==
          "it is not monotone: r{1, 2} = 1 is less than r{1} = 2");
  }

  TEST_CASE("a matroid's bases give its ranks") {
    Random random(9);
    for (int round = 0; round < 40; ++round) {
      const int size = random.between(1, 8);
      const auto ranks = plain_rank_vector(Field::of(2), random_code(random, Field::of(2), size, 4, 1));
      std::vector<Subset> bases;
      for (Subset set = 0; set < ranks.size(); ++set) {
        if (ranks[set] == ranks.back() && std::popcount(set) == ranks.back()) bases.push_back(set);
      }
      REQUIRE(ranks_from_bases(size, bases) == ranks);
    }
  }
}

}  // namespace
}  // namespace clrp::test
