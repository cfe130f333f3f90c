#include <doctest/doctest.h>

#include "search/machinery/ranks/propagator.h"
#include "search/machinery/ranks/symmetry.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

bool admits(const RankModel& model, const Intervals& intervals, const std::vector<std::uint8_t>& ranks) {
  for (Subset set = 0; set < ranks.size(); ++set) {
    const Interval known = intervals[model.sets().id(set)];
    if (ranks[set] < known.low || ranks[set] > known.high) return false;
  }
  return true;
}

std::vector<Subset> twins_of(const Question& question) {
  const RankModel model(question.problem);
  const RunControl control;
  return find_twins(model, Propagator(model, control).root().value_or(Intervals()), {});
}

TEST_SUITE("search") {
  TEST_CASE("closed sets are the closures under the arrows") {
    Random random(11);
    for (int round = 0; round < 30; ++round) {
      std::vector<Arrow> arrows(random.below(8));
      for (Arrow& arrow : arrows) arrow = {random.subset(7) & random.subset(7), singleton(random.below(7))};
      const ClosedSets sets(7, arrows);
      for (Subset set = 0; set < 128; ++set) REQUIRE(sets.set(sets.id(set)) == closure(arrows, set));
    }
  }

  TEST_CASE("no inference ever excludes a known solution") {
    Random random(12);
    const RunControl control;
    for (int round = 0; round < 100; ++round) {
      CAPTURE(round);
      const int size = random.between(3, 7);
      const Bases code = random_code(random, Field::of(3), size, 7, 3);
      const auto ranks = plain_rank_vector(Field::of(3), code);
      const Question question = planted_constraints(random, Field::of(3), code);
      const RankModel model(question.problem);
      Propagator propagator(model, control);
      Intervals intervals = propagator.root().value_or(Intervals());
      REQUIRE(!intervals.empty());
      for (int step = 0; step < 12; ++step) {
        REQUIRE(admits(model, intervals, ranks));
        const Subset set = random.subset(size);
        propagator.begin(intervals);
        propagator.assume(set, ranks[set]);
        REQUIRE(propagator.finish());
      }
    }
  }

  TEST_CASE("Shannon's inequalities refute the Vamos network as printed, but not the real one") {
    const RunControl control;
    for (const auto& [name, feasible] : {std::pair("vamos-net", false), {"vamos-net-itap", true}}) {
      const Question question = ask_catalog(name, 2, {.dims = {1}});
      const RankModel model(question.problem);
      CHECK(Propagator(model, control).root().has_value() == feasible);
    }
  }

  TEST_CASE("twins are the variables that the problem cannot tell apart") {
    CHECK(twins_of(ask_catalog("combination-3-2", 2, {.dims = {1}})) ==
          std::vector<Subset>{2, 1, 24, 20, 12});
    CHECK(twins_of(ask_catalog("combination-3-2", 2, {.dims = {1, 1, 1, 1, 2}})) ==
          std::vector<Subset>{2, 1, 8, 4, 0});
    CHECK(twins_of(ask("variables: A B C\nH(A,B) + H(C) <= 4", 2, {.singletons = {1, 2}})) ==
          std::vector<Subset>{2, 1, 0});
    CHECK(twins_of(ask("variables: A B C\nH(A,C) >= H(B,C)", 2, {.dims = {2}})) ==
          std::vector<Subset>{0, 0, 0});
  }
}

}  // namespace
}  // namespace clrp::test
