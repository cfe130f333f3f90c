#include <doctest/doctest.h>

#include "search/questions/entry_points.h"
#include "search/questions/tradeoff/corner_targets.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

using Corners = std::vector<TradeoffResult::Corner>;

Corners inner_corners(const TradeoffResult& result) {
  Corners corners;
  for (const TradeoffResult::CornerCode& entry : result.inner) corners.push_back(entry.corner);
  return corners;
}

TEST_SUITE("tradeoff") {
  TEST_CASE("sending and storing everything need no search") {
    // With no caches, K users need min(N, K) of the N files.
    for (const auto& [name, sent, stored] :
         {std::tuple("caching-3-3", "3", "3"), std::tuple("caching-4-2", "2", "4"),
          std::tuple("caching-2-4", "2", "2")}) {
      const Statement statement = ask_catalog(name, 2, {.dims = {1}}).statement;
      const TradeoffResult result = find_tradeoff(statement, {}, RunControl().within(0));
      CHECK(result.stop == Stop::kTimeLimit);
      CHECK(inner_corners(result) == Corners{{"0", sent}, {stored, "0"}});
      for (const TradeoffResult::CornerCode& entry : result.inner) {
        CHECK(entry.scale == 1);
        const auto rank_of = [&](VariableSet set) {
          return plain_rank(Field::of(2), stacked(entry.code.bases(), set));
        };
        for (const Arrow& arrow : statement.arrows)
          CHECK(rank_of(arrow.from | arrow.to) == rank_of(arrow.from));
      }
    }
  }

  TEST_CASE("a key grows as far as it needs") {
    // Shamir's scheme for 4 of 4 parties: each share has the size of the secret, and the key three times
    // that.
    const Question question =
        ask("sources: S Z\nedges: A B C D\nrates: N\nS Z -> A B C D\nA B C D -> S\nH(S) = 1\n"
            "H(A) <= N\nH(B) <= N\nH(C) <= N\nH(D) <= N\n"
            "I(S;A,B,C) = 0\nI(S;A,B,D) = 0\nI(S;A,C,D) = 0\nI(S;B,C,D) = 0\n",
            2, {.dims = {1}});
    const TradeoffResult result =
        find_tradeoff(question.statement, {.methods = TwoSidedSettings::Methods::kDirect},
                      RunControl{.threads = 1}.within(200));
    CHECK(result.stop == Stop::kNone);
    REQUIRE(inner_corners(result) == Corners{{"1"}});
    CHECK(result.inner[0].code.dims() == std::vector{1, 3, 1, 1, 1, 1});
  }

  TEST_CASE("a unit may have more symbols than any rank") {
    const Question question =
        ask("variables: A B\nrates: x\nH(A) = 1/100\nH(B) <= x\nB -> A\n", 2, {.dims = {1}});
    CHECK(inner_corners(find_tradeoff(question.statement, {}, RunControl().within(200))) ==
          Corners{{"1/100"}});
  }

  TEST_CASE("a source of half a unit sets the scale of the plain codes") {
    const Question question =
        ask("sources: a b\nedges: m\nrates: R\na b -> m\nm -> a b\nH(a) = 1/2\nH(b) = 1\nH(m) <= R\n", 2,
            {.dims = {1}});
    const std::vector<parts::MixedCode> corners =
        tradeoff::plain_corners(question.statement, Field::of(3), {});
    REQUIRE(corners.size() == 1);
    CHECK(corners[0].scale == 2);
    CHECK(corners[0].rates == trusted::Point{mpq_class(3, 2)});
  }
}

}  // namespace
}  // namespace clrp::test
