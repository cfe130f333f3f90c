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
        REQUIRE(is_solution(question.problem, Arrangement(field, 3, code)) == valid);
        accepted += valid ? 1 : 0;
      }
    }
    CHECK(accepted > 20);
  }
}

}  // namespace
}  // namespace clrp::test
