#include <doctest/doctest.h>

#include "io/report/answer_text.h"
#include "io/report/code_text.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("a network code shows each edge and each decoder") {
    const Question question = ask("sources: a b\nedges: m n\na b -> m\na m -> n\nm n -> a", 5, {.dims = {1}});
    const Arrangement code(Field::of(5), 2, {{{1, 0}}, {{0, 1}}, {{1, 1}}, {{1, 4}}});
    // (a + b) + (a - b) = 2 a, and 1/2 = -2 modulo 5.
    CHECK(io::describe_code(question.statement, code) == R"(Source symbols
  a, b

Edges
  m = a + b
  n = 2 a - m = a - b

Sinks
  {m, n} decodes a:
    a = -2 m - 2 n
)");
  }

  TEST_CASE("a scheme shows each share and each recovery, and says what z is") {
    const Question question = ask("parties: r B\nauthorized: r B", 4, {.dims = {1}});
    const Arrangement code(Field::of(4), 2, {{{1, 0}}, {{0, 1}}, {{1, 3}}});
    CHECK(io::describe_code(question.statement, code) == R"(Secret symbols
  secret

Random symbols, uniform and independent
  r'

Shares
  r = r'
  B = secret + z^2 r'

Recovery
  {r, B} recovers the secret:
    secret = z^2 r + B

Here z is a root of the Conway polynomial x^2 + x + 1 over GF(2).
)");
  }

  TEST_CASE("a code that cannot be written within the limits says so") {
    const Question question = ask_catalog("butterfly", 2, {.dims = {1}});
    const Arrangement code(Field::of(2), 2, {{{1, 0}}, {{0, 1}}, {{1, 1}}});
    const LimitCheck expired([] { throw Stopped{Stop::kTimeLimit}; });
    expired(4095);  // so that the next step looks at the limits
    const std::string text = io::describe_code(question.statement, code, expired);
    CHECK(has(text, "The rest could not be written"));
    CHECK_FALSE(has(text, "decodes"));
  }

  TEST_CASE("a no says what was ruled out, and when --at-most may be meant") {
    const SolveResult no{.answer = Answer::kNo};
    const std::string text = io::describe_answer(ask_catalog("butterfly", 3, {.dims = {1, 1, 3}}), no);
    CHECK(
        has(text, "no linear network code over GF(3) with\n  dimensions: a = 1, b = 1, m = 3\n  rank: 2\n"));
    CHECK(has(text, "m was given 3 but can receive only 2"));
    CHECK_FALSE(has(io::describe_answer(ask_catalog("butterfly", 3, {.dims = {1, 1, 0}}), no), "--at-most"));
  }
}

}  // namespace
}  // namespace clrp::test
