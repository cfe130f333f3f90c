#include <doctest/doctest.h>

#include "core/problem/code_check.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

TEST_SUITE("core") {
  TEST_CASE("the verifier agrees with the definitions on random codes") {
    Random random(10);
    int accepted = 0;
    for (int round = 0; round < 300; ++round) {
      const Question question = small_question(random);
      const Field& field = *question.problem.field;
      for (int attempt = 0; attempt < 20; ++attempt) {
        const Bases code = random_code(random, field, question.statement.size(), 3, 1);
        const bool valid = plain_is_solution(question, code);
        REQUIRE(find_fault(question.problem, Arrangement(field, 3, code)).has_value() != valid);
        accepted += valid ? 1 : 0;
      }
    }
    CHECK(accepted > 20);
  }

  TEST_CASE("a fault is told in the user's names") {
    const Question question = ask_catalog("secure-relay", 3, {.dims = {1}});
    const auto fault = [&](const Vector& x, const Vector& y) {
      const Arrangement code(Field::of(3), 2, {{{1, 0}}, {{0, 1}}, {x}, {y}, {{1, 2}}});
      return find_fault(question.problem, code, question.statement.names).value_or("valid");
    };
    CHECK(fault({0, 1}, {1, 1}) == "valid");
    CHECK(fault({1, 1}, {1, 1}) == "{x, y} does not determine {m}");
    CHECK(fault({1, 0}, {1, 1}) == "H(m) + H(x) - H(m, x) = 0 fails: the left side is 1");
    CHECK(fault({0, 0}, {1, 1}) == "x has dimension 0, which was not asked for");
  }
}

}  // namespace
}  // namespace clrp::test
