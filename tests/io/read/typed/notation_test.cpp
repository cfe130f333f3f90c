// Each spelling is held against the same problem in plain notation.
#include <doctest/doctest.h>

#include "io/read/catalog.h"
#include "io/read/problem_reader.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

using Spellings = std::vector<std::pair<std::string, std::string>>;

Statement typed(const std::string& text) { return io::read_problem(text, "f", {}); }

std::vector<std::string> meaning_of(const std::string& text) {
  const Statement statement = typed(text);
  std::vector<std::string> lines = statement.names;
  for (const Constraint& constraint : statement.constraints) lines.push_back(describe(constraint, {}));
  for (const Arrow& arrow : statement.arrows)
    lines.push_back(name_list({}, arrow.from) + " -> " + name_list({}, arrow.to));
  for (const VariableSet set : statement.authorized) lines.push_back(name_list({}, set));
  return lines;
}

void expect_same(const std::string& heading, const Spellings& spellings) {
  for (const auto& spelling : spellings) {
    INFO(spelling.first);
    CHECK(meaning_of(heading + spelling.first) == meaning_of(heading + spelling.second));
  }
}

void expect_refused(const Spellings& cases) {
  for (const auto& refused : cases) {
    const std::string error = error_of([&] { std::ignore = typed(refused.first); });
    INFO(refused.first, "\n", error);
    CHECK(error != "no error");
    CHECK(has(error, refused.second));
  }
}

TEST_SUITE("io") {
  TEST_CASE("constraints are read as ITIP, Citip and papers write them") {
    expect_same("variables: A B C D\n", {{"H(AB) = 2", "H(A,B) = 2"},
                                         {"I(A:B|CD) = 0", "I(A;B|C,D) = 0"},
                                         {"1 <= H(A) <= H(B)", "1 <= H(A)\nH(A) <= H(B)"},
                                         {"2 (H(A) - H(B)) >= H(C)/2", "4 H(A) - 4 H(B) >= H(C)"},
                                         {R"($H(A \mid B) \leq \frac{1}{2} H(C)$)", "2 H(A|B) <= H(C)"},
                                         {"A/B/C", "I(A;C|B) = 0"},
                                         {"A.B", "H(A) + H(B) = H(A,B)"},
                                         {"C:A,B", "A B -> C"},
                                         {"C = f(A, B)", "A B -> C"},
                                         {"H(A) = 1 // a remark", "H(A) = 1"},
                                         {"1. H(A) = 1\n2. H(B) = 1", "H(A) = 1\nH(B) = 1"},
                                         {"- H(A) = 1\n- H(B) = 1", "H(A) = 1\nH(B) = 1"}});
  }

  TEST_CASE("names may be a range, or have no declaration") {
    expect_same("", {{"variables: X1, ..., X4\nH(X_1) = 1", "variables: X1 X2 X3 X4\nH(X1) = 1"},
                     {"variables: A, B and C\nH(A) = 1", "variables: A B C\nH(A) = 1"},
                     {"I(X10;X2) = 0", "variables: X2 X10\nI(X2;X10) = 0"}});
  }

  TEST_CASE("lists of sets are read in their usual spellings") {
    const std::string plain = "authorized: A B\nauthorized: B C";
    expect_same("parties: A B C\n", {{"authorized: A B, B C", plain},
                                     {"authorized: AB, BC", plain},
                                     {"authorized: {A,B}, {B,C}", plain},
                                     {"authorized: {{A,B},{B,C}}", plain},
                                     {"authorized: (A and B) or (B and C)", plain},
                                     {"authorized: A, B", "authorized: A B"}});
  }

  TEST_CASE("rank vectors are read as other programs write them") {
    const std::vector<std::uint8_t> ranks{0, 1, 1, 2, 1, 2, 2, 2};
    for (const std::string text :
         {"array([1, 1, 2, 1, 2, 2, 2])", "h = [1 1 2 1 2 2 2];", "{1, 1, 2, 1, 2, 2, 2}",
          "My vector\nname,A,B,C,AB,AC,BC,ABC\n,,,,,,,\nline,1,1,1,2,2,2,2\n"}) {
      INFO(text);
      CHECK(typed(text).ranks == ranks);
    }
  }

  TEST_CASE("what has two readings, or a gap, is refused") {
    expect_refused({{"variables: A AB BC C\nH(ABC) = 1", "ABC"}, {"ranks: 1,1,,1,2,2,2,2", "empty"}});
  }

  TEST_CASE("a digraph is a multicast unless its attributes say otherwise") {
    const Statement multicast = typed("digraph G { s -> {a b}; a -> t; b -> t; b -> t }");
    CHECK(multicast.sources == 1);
    CHECK(multicast.size() == 6);
    const Statement labelled =
        typed(R"(strict digraph "" { a [source="x y"]; "t 1" [wants=x]; a -> "t 1" [capacity=2, key=0]; })");
    CHECK(labelled.sources == 2);
    CHECK(labelled.capacity(2) == 2);
    expect_refused({{"digraph { s -> p; p -> loop; loop -> p; p -> t }", "loop"},
                    {"digraph { s [source=x]; t [wants=ghost]; s -> t }", "ghost"},
                    {"digraph { s [source=x]; far [wants=x]; s -> t; u -> far }", "far"}});
  }

  TEST_CASE("the families have the variables of their definitions") {
    const auto size_of = [](std::string_view name) {
      return typed(io::catalog_text(name).value_or("")).size();
    };
    CHECK(size_of("storage-5-4-4") == 1 + 5 + (5 * 4));
    CHECK(size_of("caching-2-4") == 2 + 4 + 16);
    CHECK(size_of("index:1-2,2>3") == 3 + 1);
    CHECK(size_of("combination-60-2") == 62);
  }
}

}  // namespace
}  // namespace clrp::test
