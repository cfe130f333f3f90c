#include <doctest/doctest.h>

#include "core/statement/distance.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

TEST_SUITE("distance") {
  TEST_CASE("a distance that fails comes with blocks that show it, by each method") {
    Random random(64);
    for (const auto& [order, dimension, length] :
         {std::tuple(2, 4, 14), {2, 18, 30}, {3, 9, 15}, {16, 4, 9}, {251, 3, 40}}) {
      for (int round = 0; round < 10; ++round) {
        const Field& field = Field::of(order);
        Bases columns(length);
        for (Matrix& column : columns) column = random.matrix(field, 1, dimension);
        const BlockCode code(order, columns);
        const std::vector<std::uint64_t> weights = code.count_weights({});
        const auto distance = static_cast<int>(
            std::ranges::find_if(weights, [](std::uint64_t count) { return count > 0; }) - weights.begin());
        REQUIRE(!code.light_support(distance, {}));
        const VariableSet support = code.light_support(distance + 1, {}).value_or(VariableSet());
        REQUIRE(support.size() == distance);
        REQUIRE(plain_rank(field, stacked(columns, VariableSet::first(length) - support)) < code.dimension());
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
