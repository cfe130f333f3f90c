#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("an operator never parts a list") {
    for (const std::string sign : {"+", "-", "*", "/", "^", "&", "⊕", "∩", ".", "\\oplus", "xor"}) {
      for (const std::string& gap : {sign, " " + sign + " "}) {
        if (gap == "xor") continue;
        check_refusals("", {{"prove: H(X" + gap + "Y) >= H(X)", "f:1:"},
                            {"variables: X Y Z\nI(X;Y|X" + gap + "Z) = 0", "f:2:"},
                            {"variables: X Y Z\nZ -> X" + gap + "Y", "f:2:"},
                            {"variables: X Y Z\nZ = f(X" + gap + "Y)", "f:2:"}});
      }
    }
    check_refusals("sources: a b\nedges: m\n", {{"a + b -> m", "'+' is an operator"}, {"a 2 b -> m", "'2'"}});
  }

  TEST_CASE("a name that nobody declared has no formula in it") {
    check_refusals("prove: ", {{"H(2X) >= H(X)", "coefficient"},
                               {"H(X^3) <= H(X_1)", "could be a list"},
                               {"X - Y - Z is a Markov chain", "prose"},
                               {"H(X^2) >= H(X)", "power"},
                               {"H(f(X)) <= H(X)", "function"},
                               {"H(-X) = H(X)", "operator"},
                               {"H(X[1..3]) >= 0", "range"}});
    check_readings("", {{"I(X^n;Y^n) = 0", "variables: X^n Y^n\nI(X^n;Y^n) = 0"},
                        {"I(\\hat X;X') = 0", "variables: X' \\hat{X}\nI(\\hat{X};X') = 0"},
                        {"H(X₁) = H(X_1|α) + H(\\alpha)", "variables: X_1 \\alpha\nH(X_1) = H(X_1,\\alpha)"},
                        {"I(X_{i+1};Y) = 0", "variables: X_{i+1} Y\nI(X_{i+1};Y) = 0"}});
  }

  TEST_CASE("a declared name wins over a sum, a number and a keyword") {
    const Statement network =
        io::read_problem("sources: a b for\nedges: a+b 2\na b -> a+b\nfor a+b -> 2\n2 H(2) >= H(a+b)", "f");
    CHECK(network.arrows == std::vector<Arrow>{{0b00011, 0b01000}, {0b01100, 0b10000}});
    CHECK(network.constraints ==
          std::vector<Constraint>{{{{0b01000, -1}, {0b10000, 2}}, 0, Constraint::kUnbounded}});
  }

  TEST_CASE("brackets keep a part together") {
    check_readings("variables: A B C D\n", {{"independent: {A,B}, C", "I(A,B;C) = 0"},
                                            {"markov: (A,B) C D", "I(A,B;D|C) = 0"},
                                            {"markov: A B, C, D", "I(A,B;D|C) = 0"},
                                            {"dim(A + B) = 2", "H(A,B) = 2"},
                                            {"H(A) +\nH(B) \\\\\n& \\ge 1 (3)", "H(A) + H(B) >= 1"}});
  }

  TEST_CASE("what could be read in two ways is refused") {
    check_refusals("variables: A B C D\n", {{"independent: A B, C D", "braces"},
                                            {"A ⊥ B, B ⊥ C", "one relation or several"},
                                            {"A - B - C and B - C - D", "one relation or several"},
                                            {"A-B,B-C,C-D", "one relation or several"},
                                            {"H(A|B) = 0 => H(A) <= H(B)", "implication"},
                                            {"H(A) = 1\\frac{1}{2}", "mixed number"},
                                            {"H(A) <= H(B)//2", "f:2:"},
                                            {"H(\\mathbf{A}) <= H(A)", "two fonts"},
                                            {"A = gcd(B, C)", "f:2:"},
                                            {"H(A) >= 0,5 H(B) >= 1", "decimal"},
                                            {"H(A) >= 50% H(B)", "f:2:"},
                                            {"claim 2: H(A) = 1", "no keyword"},
                                            {"prove:\n- H(A) <= 0", "bullet"},
                                            {"H(A) = 1 /* open\nH(B) = 1", "f:2: a comment"}});
    check_readings("variables: A B C\n", {{"- I(A;B;C) >= 1", "-1 * I(A;B;C) >= 1"}});
  }
}

}  // namespace
}  // namespace clrp::test
