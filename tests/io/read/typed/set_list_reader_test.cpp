#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("a line of a matroid may hold several sets") {
    const std::string plain = "circuit: a b\ncircuit: c d";
    check_readings("elements: a b c d e\nrank: 3\n", {{"circuits: ab, cd", plain},
                                                      {"circuits: ab cd", plain},
                                                      {"circuits: a b, c d", plain},
                                                      {"circuits: a,b c,d", plain},
                                                      {"circuits: a-b; c-d // both", plain},
                                                      {"circuits: [[a,\n  b], [c, d]]", plain},
                                                      {"circuits: {\n  a b\n  c d\n}", plain},
                                                      {"circuit: a, b, c", "circuit: a b c"}});
    check_refusals("elements: a b c d e\nrank: 3\n",
                   {{"circuit: ab c", "braces"}, {"circuit: a b a", "twice"}, {"circuit: {a b\nc}", "f:4:"}});
  }

  TEST_CASE("sets that could be parted in two ways are refused") {
    check_refusals("parties: A B C D\nauthorized: ", {{"A + B", "braces"},
                                                      {"A+B, B+C", "braces"},
                                                      {"A B, C", "braces"},
                                                      {"A, B or C", "braces"},
                                                      {"AB and CD", "braces"},
                                                      {"A (B or C)", "f:2:"},
                                                      {"(A or B) and C", "f:2:"},
                                                      {"{A,B}, {B,C", "closing"},
                                                      {"A, B,\nC", "braces"},
                                                      {"A..B, C..D", "braces"}});
    check_readings("parties: A B C D\nauthorized: ", {{"AB + CD", "A B; C D"},
                                                      {"AB, BC and CD", "A B; B C; C D"},
                                                      {"{A,B}, {B,C}, and {C,D}.", "A B; B C; C D"}});
  }
}

}  // namespace
}  // namespace clrp::test
