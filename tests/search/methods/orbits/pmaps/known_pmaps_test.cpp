#include <doctest/doctest.h>

#include <algorithm>
#include <numeric>

#include "search/methods/orbits/extension/plan.h"
#include "search/methods/orbits/pmaps/known_pmaps.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

/// Of the points in that order.
std::vector<std::uint8_t> ranks_of_fano(const std::vector<int>& order) {
  Bases points;
  for (const int point : order) {
    const auto bit = [&](int i) { return static_cast<Element>(((point + 1) >> i) & 1); };
    points.push_back({{bit(0), bit(1), bit(2)}});
  }
  std::vector<std::uint8_t> ranks = plain_rank_vector(Field::of(2), points);
  if (ranks.size() % 2 != 0) ranks.insert(ranks.begin(), 0);
  return ranks;
}

TEST_SUITE("orbits") {
  TEST_CASE("in any order, the Fano plane maps to itself in 168 ways, and to the non-Fano matroid in none") {
    const OrbitSettings settings{.problem_symmetry = false};
    const RunControl control;
    for (const auto& [name, expected] : {std::pair("fano", 168U), {"non-fano", 0U}}) {
      const Question question = ask_catalog(name, 2);
      const orbits::Plan plan(question.problem, settings, control);
      orbits::PMapSearch search(*plan.pmaps, settings, control);
      orbits::KnownPMaps known(search);
      std::vector<int> order(7);
      std::iota(order.begin(), order.end(), 0);
      Random random(66);
      for (int round = 0; round < 20; ++round) {
        std::swap(order[random.below(7)], order[random.below(7)]);
        const std::vector<std::uint8_t> ranks = ranks_of_fano(order);
        std::uint64_t evaluations = 0;
        // Even a listing that is remembered must fit the budget.
        CHECK(known.all(ranks, 100, evaluations) == nullptr);
        const std::vector<orbits::PMap>* const pmaps = known.all(ranks, UINT32_MAX, evaluations);
        REQUIRE(pmaps != nullptr);
        CHECK(pmaps->size() == expected);
        std::vector<orbits::PMap> walked;
        search.for_each({7, ranks, {}, {}}, [&](const orbits::PMap& pmap) { walked.push_back(pmap); });
        CHECK(*pmaps == walked);
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
