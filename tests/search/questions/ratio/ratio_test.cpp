#include <doctest/doctest.h>

#include "search/questions/ratio/ratio.h"
#include "search/questions/two_sided/plain_codes.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

Statement statement_of(std::string_view name) { return ask_catalog(name, 2, {.dims = {1}}).statement; }

RatioResult ratio(const Statement& statement, const std::vector<int>& fields, double seconds = 100) {
  RunControl control;
  control = control.within(seconds);
  return best_ratio(statement, {fields}, control);
}

TEST_SUITE("bounds") {
  TEST_CASE("published ratios and capacities are met from both sides") {
    for (const auto& [name, value] : {std::pair<std::string, std::string>("benaloh-leichter", "3/2"),
                                      {"cycle-5", "3/2"},
                                      {"threshold-2-of-4", "1"},
                                      {"butterfly", "1"},
                                      {"vamos-net-itap", "5/6"}}) {
      INFO(name);
      const RatioResult result = ratio(statement_of(name), {2, 3});
      CHECK(result.proved == value);
      CHECK(result.achieved == value);
      CHECK(result.stop == Stop::kNone);
    }
  }

  TEST_CASE("an open ratio reports both ends") {
    // The Fano network has capacity 1, but only 4/5 with linear codes of odd characteristic.
    const RatioResult result = ratio(statement_of("fano-net"), {3}, 0.5);
    CHECK(result.stop == Stop::kTimeLimit);
    CHECK(result.achieved != "1");
    CHECK(result.code.has_value());
  }

  TEST_CASE("a network that cannot deliver has capacity zero, and one that needs no edge has no bound") {
    const auto network = [](const std::string& sinks) {
      return ask("sources: a b\nedges: m\na -> m\n" + sinks, 2, {.dims = {1}}).statement;
    };
    const RatioResult cut_off = ratio(network("m -> b"), {2});
    CHECK(cut_off.proved == "0");
    CHECK(cut_off.proof.has_value());
    CHECK(ratio(network(""), {2}).achieved == "inf");
  }

  TEST_CASE("every access structure has a standard scheme") {
    Random random(63);
    for (int round = 0; round < 40; ++round) {
      Statement sharing = numbered_statement(Kind::kSharing, 7);
      for (int sets = random.between(1, 9); sets > 0; --sets)
        sharing.authorized.emplace_back(static_cast<Subset>(random.between(1, 63)) << 1);
      const Field& field = Field::of(2 + (round % 2));
      const Arrangement code = plain_code(sharing, field).value_or(Arrangement(field, 0));
      REQUIRE(plain_is_solution({"test", sharing, field, {.singletons = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}}},
                                code.bases()));
      REQUIRE(code[0].dim() == 1);
    }
  }
}

}  // namespace
}  // namespace clrp::test
