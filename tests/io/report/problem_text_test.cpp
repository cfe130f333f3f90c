#include "io/read/catalog.h"
#include "tests/support/reading.h"

namespace clrp::test {
namespace {

void check_round_trip(const std::string& text) {
  CAPTURE(text.substr(0, 200));
  const Statement first = io::read_problem(text, "f");
  const Statement second = io::read_problem(io::problem_text(first), "plain");
  CHECK(io::problem_text(second) == io::problem_text(first));
  CHECK(std::tie(second.kind, second.names, second.sources, second.authorized, second.arrows,
                 second.constraints, second.capacities, second.ranks, second.claims) ==
        std::tie(first.kind, first.names, first.sources, first.authorized, first.arrows, first.constraints,
                 first.capacities, first.ranks, first.claims));
  CHECK(std::tie(second.rates.names, second.rates.bounds, second.rates.objective,
                 second.rates.objective_denominator) == std::tie(first.rates.names, first.rates.bounds,
                                                                 first.rates.objective,
                                                                 first.rates.objective_denominator));
  if (first.matroid) CHECK(tabulated(second, "a test").ranks == tabulated(first, "a test").ranks);
}

TEST_SUITE("io") {
  TEST_CASE("a plain file reads as the problem that it shows") {
    for (const io::CatalogEntry& entry : io::catalog_entries()) {
      if (!has(entry.name, "K")) check_round_trip(io::catalog_text(entry.name).value_or(""));
    }
    for (
        const std::string text : {
            "digraph { a [source=x]; t [wants=x]; a -> t [capacity=2]; a -> t; idle -> t }",
            R"x(graph { "(0, 0)" -- "a\"b" -- "and" -- "%1" -- "x\\to" -- "a->b" -- "½" -- "1..3" })x",
            "prove: I(X^n;Y^n|Z) = 1/2 H(Z)\n2 <= H(Z) <= 3",
            "graph: u-v v-v v-w w-u u-v",
            "Matroid(bases=[[]], groundset=['a b', (0, 1)])",
            "elements: a b c d e\nrank: 3\nflat 2: a b c d\nflat 0: a",
            "matrix: GF(16)\nrow: z^9",
            "matrix: QQ\nrow: 1 0 1\nrow: 0 1 0",
            R"x(PD {"RV": ["F","A"], "AL": ["r"], "O": "0.5 r", "D": [{"dependent":["A"],"given":["F"]}], "BC": ["H(F) = 1", "H(A) <= r"]})x",
        })
      check_round_trip(text);
    check_round_trip(io::catalog_text("storage-4-3-3").value_or(""));
  }

  TEST_CASE("constraints are shown as the measures that they are") {
    CHECK(shown("variables: A B C\nA/B/C\n2 H(AB) <= 2 H(B) + 1\nH(A) + H(C) >= H(B)\nprove: A.C") ==
          "variables: A B C\nI(A;C|B) = 0\n2 H(A|B) <= 1\nH(A) + H(C) >= H(B)\nprove: I(A;C) = 0\n");
    CHECK(io::describe_reading(io::read_problem("prove: H(X) = H(Y)\nX.Y", "f")) ==
          "Read as 2 variables (X, Y), with 1 constraint and 1 claim; `clrp show` prints it.\n");
  }
}

}  // namespace
}  // namespace clrp::test
