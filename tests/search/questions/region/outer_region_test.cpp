#include "search/questions/region/outer_region.h"

#include <doctest/doctest.h>

#include "core/trusted/region_claims.h"
#include "search/methods/bounds/converse.h"
#include "search/questions/region/cone.h"
#include "search/questions/region/region.h"
#include "search/questions/region/region_methods.h"
#include "tests/support/wide_networks.h"

namespace clrp::test {
namespace {

Statement network_named(const char* name) { return ask_catalog(name, 2, {.dims = {1}}).statement; }

OuterBound checked_bound(const Statement& statement, const RegionResult& result) {
  REQUIRE(result.outer.has_value());
  OuterBound bound = result.outer.value_or(OuterBound());
  for (const auto& [inequality, proof] : bound.proofs) {
    CHECK(trusted::fault_in_facet(statement, inequality, proof, {}).empty());
    for (const IntegerVector& ray : result.cone.rays) CHECK(satisfies({&inequality, 1}, ray));
  }
  return bound;
}

TEST_SUITE("region") {
  TEST_CASE("outer regions are exact") {
    const Statement butterfly = network_named("butterfly");
    CHECK(checked_bound(butterfly, close_region(butterfly, Field::of(2), Rule::kShannon, {})).cone.facets ==
          std::vector<IntegerVector>{{-1, 0, 1}, {0, -1, 1}, {0, 1, 0}, {1, 0, 0}});
    // The paper shows that its codes meet this bound.
    const Question hn1 = ask_catalog("hn1", 2, {.singletons = {0, 1, 2}, .rank = Range{1, 3}});
    const RegionResult both = compare_with_outer(hn1, Rule::kShannon, {}, Engine::kAuto);
    CHECK(checked_bound(hn1.statement, both).cone.facets == both.cone.facets);
    CHECK(close_region(hn1.statement, Field::of(2), Rule::kIngleton, {}).cone.facets == both.cone.facets);
  }

  TEST_CASE("the rays that the codes miss are listed") {
    const Question fano = ask_catalog("fano-net", 3, {.singletons = {0, 1}});
    const OuterBound bound =
        checked_bound(fano.statement, compare_with_outer(fano, Rule::kShannon, {}, Engine::kAuto));
    CHECK(bound.open_rays == std::vector(1, IntegerVector(7, 1)));
    CHECK(bound.is_complete);
    // U(2,4) has no scalar binary code, but a multiple of the ray has one.
    CHECK(close_region(network_named("u24-net"), Field::of(2), Rule::kShannon, {}).stop == Stop::kNone);
  }

  TEST_CASE("the proofs of stronger rules keep their images under symmetries") {
    for (const Rule rule : {Rule::kIngleton, Rule::kCommonInformation, Rule::kCopy}) {
      const Question cycle = ask_catalog("cycle-5", 2, {.singletons = {0, 1}});
      CHECK(checked_bound(cycle.statement, compare_with_outer(cycle, rule, {}, Engine::kAuto)).is_complete);
    }
  }

  TEST_CASE("a stopped region has both sides, and claims no more") {
    const Statement network = network_named("hn1");
    const RegionResult result = close_region(network, Field::of(2), Rule::kShannon, RunControl().within(0));
    CHECK(result.stop == Stop::kTimeLimit);
    CHECK(std::ranges::any_of(result.ray_codes, [](const auto& code) { return code.has_value(); }));
    CHECK_FALSE(checked_bound(network, result).is_complete);
  }

  TEST_CASE("from the inside and from the outside, the bound comes out the same") {
    Random random(96);
    int closed = 0;
    for (int round = 0; round < 25; ++round) {
      const std::string text =
          random_network(random, {random.between(2, 3), random.between(2, 3), 3, random.between(2, 4)});
      CAPTURE(text);
      const Question question = ask(text, 2, {.singletons = {0, 1, 2}});
      const Statement& network = question.statement;
      const RunControl control{.threads = 1};
      const Cone codes = rate_region(question.problem, disposal_of(network), control).cone;
      const auto premises = trusted::Premises::scalable(network);

      Sandwich outside(network, {}, {});
      ray_cutting(outside, premises, Rule::kShannon, control)->advance(kEndlessWork);
      REQUIRE(outside.is_outer_complete());
      const Cone bound = outside.outer_side(Rule::kShannon).cone;
      CHECK(bound.facets == cone_of(network.size(), bound.rays).facets);

      Sandwich inside(network, bounds::symmetries_of(premises, control), {});
      inside.add_achieved(codes.rays);
      for (const auto proving = facet_proving(inside, network, true, control); !proving->is_exhausted();)
        proving->advance(1e12);
      CHECK(inside.open_rays().empty() == (bound.rays == codes.rays));
      closed += inside.open_rays().empty() ? 1 : 0;
    }
    CHECK(closed >= 15);
  }
}

}  // namespace
}  // namespace clrp::test
