#include <doctest/doctest.h>

#include "search/machinery/run/child_process.h"
#include "search/methods/groebner/path_gains.h"
#include "search/questions/entry_points.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

SolveResult by_groebner(const Question& question) {
  RunControl control;
  control = control.within(60);
  return solve(question, control, {.engine = Engine::kGroebner});
}

std::string refusal(const Question& question) {
  return error_of([&] { (void)by_groebner(question); });
}

TEST_SUITE("groebner") {
  TEST_CASE("Singular and the direct search agree on random small networks") {
    Random random(50);
    int with_code = 0;
    for (int asked = 0; asked < 60;) {
      const Statement network = small_question(random).statement;
      if (network.kind != Kind::kNetwork || !network.constraints.empty()) continue;

      ClassOptions rates{.dims = std::vector(network.size(), 1), .at_most = true};
      if (random.one_in(2)) rates.dims[random.below(network.size())] = random.below(3);
      const Question question("test", network, Field::of(std::array{2, 3, 4, 5, 9}[asked % 5]), rates);
      // A Groebner basis of a loose system takes very long, even with few unknowns.
      if (groebner::PathGains(question).unknowns() > (question.problem.field->order() == 2 ? 14U : 8U))
        continue;
      ++asked;
      CAPTURE(asked);
      const SolveResult result = by_groebner(question);
      REQUIRE(result.answer == solve(question, {}, {.engine = Engine::kDirect}).answer);
      if (result.code) CHECK(plain_is_solution(question, result.code->bases()));
      with_code += result.code ? 1 : 0;
    }
    CHECK(with_code > 10);
    CHECK(with_code < 50);
  }

  TEST_CASE("the field equations matter") {
    // U(2,5) has a representation just when q >= 4, and so over every algebraic closure.
    CHECK(by_groebner(ask_catalog("u25-net", 3, {.dims = {1}})).answer == Answer::kNo);
    CHECK(by_groebner(ask_catalog("u25-net", 4, {.dims = {1}})).answer == Answer::kYes);
    CHECK(by_groebner(ask_catalog("butterfly", 2, {.dims = {2, 1, 2}})).answer == Answer::kYes);
  }

  TEST_CASE("a code with smaller edges is no answer to exact rates") {
    CHECK(by_groebner(ask_catalog("butterfly", 2, {.dims = {1, 1, 2}})).answer == Answer::kYes);
    CHECK(by_groebner(ask_catalog("butterfly", 2, {.dims = {1, 1, 3}})).stop == Stop::kSmallerEdges);
  }

  TEST_CASE("what has no path-gain system, or too large a one, is refused") {
    CHECK(has(refusal(ask_catalog("fano", 2)), "only networks"));
    CHECK(has(refusal(ask_catalog("secure-relay", 2, {.dims = {1}})), "no further constraints"));
    CHECK(has(refusal(ask_catalog("regenerating-433", 2, {.dims = {1}})), "only sources"));
    CHECK(has(refusal(ask_catalog("vamos-net-itap", 2, {.dims = {16}})), "too large"));
  }

  TEST_CASE("a child gets its input, and is killed when the run stops") {
    CHECK(run_child({"cat"}, "text", {}).value_or(ChildOutput{}).output == "text");
    CHECK_FALSE(run_child({"false"}, "", {}).value_or(ChildOutput{true}).succeeded);
    CHECK_FALSE(run_child({"clrp-no-such-program"}, "", {}).has_value());
    RunControl timed;
    timed = timed.within(0.2);
    CHECK(run_until_stopped([&] { (void)run_child({"sleep", "1000"}, "", timed); }) == Stop::kTimeLimit);
  }
}

}  // namespace
}  // namespace clrp::test
