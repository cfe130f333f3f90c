#include <doctest/doctest.h>

#include "io/read/problem_reader.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

std::vector<std::uint8_t> ranks_in(const std::string& text) {
  return tabulated(io::read_problem(text, "m"), "a test").ranks;
}

TEST_SUITE("io") {
  TEST_CASE("every form gives the same matroid") {
    // A triangle with one edge doubled.
    const std::vector<std::uint8_t> ranks =
        plain_rank_vector(Field::of(2), {{{1, 0}}, {{0, 1}}, {{1, 1}}, {{1, 1}}});
    for (const std::string text : {
             "elements: a b c d\nbasis: a b\nbasis: a c\nbasis: a d\nbasis: b c\nbasis: b d",
             "elements: a b c d\nrank: 2\nnonbasis: c d",
             "elements: a b c d\nrank: 2\ncircuit: c d",
             "elements: a b c d\nrank: 2\nflat 1: c d",
             "elements: a b c d\ncircuits: {c,d}, {a,b,c}, {a,b,d}",
             "matrix: GF(3)\nrow: 1 0 1 2\nrow: 0 1 1 2",
             "graph: u-v v-w u-w w-u",
             "sage: M = Matroid(groundset='abcd', bases=['ab', 'ac', 'ad', 'bc', 'bd'])",
             "Matroid(matrix(GF(5), [[1, 0, 1, -1], [0, 1, 1, -1]]))",
             "Matroid(groundset=range(4), circuits=[[2, 3], [0, 1, 2], [0, 1, 3]])",
             "julia> M = matroid_from_nonbases([[3, 4]], 4)",
             "matroid_from_matrix_columns(matrix(QQ, [1 0 1 2; 0 1 1 2]))",
             "i3 : M = matroid({a,b,c,d}, {{c,d}}, EntryMode => \"nonbases\")",
         }) {
      CAPTURE(text);
      CHECK(ranks_in(text) == ranks);
    }
  }

  TEST_CASE("what is no matroid is refused, with the axiom and its sets") {
    for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
             {"elements: a b c d\nbasis: a b\nbasis: c d", "The exchange axiom fails: {"},
             {"elements: a b c\nbasis: a b\nbasis: c", "m:3: all bases have one size"},
             {"elements: a b c d\ncircuit: a b\ncircuit: b c", "Circuit elimination fails"},
             {"elements: a b\nrank: 2\nnonbasis: a b", "at least one basis"},
             {"elements: a b c\nrank: 2\nnonbasis: a x", "m:3:"},
             {"matrix: GF(6)\nrow: 1", "m:1:"},
             {"matrix: GF(2)\nrow: 1 0\nrow: 1", "m:3: this row has 1 entries"},
             {"Matroid(os.system('ls'))", "m:1:"},
         }) {
      const std::string error = error_of([&, &file = text] { std::ignore = ranks_in(file); });
      INFO(text, "\n", error);
      CHECK(has(error, message));
    }
  }
}

}  // namespace
}  // namespace clrp::test
