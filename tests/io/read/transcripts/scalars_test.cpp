#include "tests/support/reading.h"

namespace clrp::test {
namespace {

/// Whether a transcript takes the two for one element: just then are the columns (1, a) and (1, b) parallel.
bool are_equal_in(const std::string& field, const std::string& a, const std::string& b) {
  const std::string text = field + "\nM = Matroid(matrix(F, [[1, 1], [" + a + ", " + b + "]]))";
  return io::read_problem(text, "f").matroid->rank() == 1;
}

TEST_SUITE("io") {
  TEST_CASE("a generator is a root of its own modulus") {
    for (const std::string field :
         {"F = GF(8, 'a', x^3+x^2+1); F.inject_variables()",
          "R.<t> = GF(2)[]\nF.<a>=GF(2^3, modulus=t**3+t**2+1)",
          "F, a = GF(8, name='a', modulus=[1,0,1,1]).objgen()", "F = GF(8, 'a', modulus=x^3+x^2+1)"}) {
      CAPTURE(field);
      CHECK(are_equal_in(field, "a^3", "a^2 + 1"));
      CHECK_FALSE(are_equal_in(field, "a^3", "a + 1"));
    }
    // The Conway polynomials are x^3 + x + 1 and x^2 + 2x + 2.
    CHECK(are_equal_in("F = GF(8, 'a'); a = F.gen()", "a^3", "F.from_integer(3)"));
    CHECK(are_equal_in("F.<a> = GF(9); b = a + 1", "-b", "2*a^2"));
    // The roots of this one have order 5, so they do not generate the group.
    CHECK(are_equal_in("F.<b> = GF(16, modulus=x^4+x^3+x^2+x+1)", "b^-1", "b^4"));
    CHECK(are_equal_in("F = GF(4)", "2", "0"));
  }

  TEST_CASE("numbers follow each system's signs") {
    CHECK(are_equal_in("F = QQ", "-7//2 + 7%4", "-2^2 + 3"));
    CHECK(are_equal_in("F = GF(2)\nF = GF(5)", "1/2", "2^-1 + 2^3^2 - 2"));
    check_readings(
        "", {{"matroid_from_matrix_columns(QQ[2 1 1; 3 3//2 1 - 1])", "matrix: QQ\nrow: 2 1 1\nrow: 3 3/2 0"},
             {"F, w = finite_field(3, 2, \"w\")\nmatroid_from_matrix_columns(F[1 1 1; 2w -w w^2])",
              "matrix: GF(3)\nrow: 1 1 1\nrow: 0 0 1"},
             {"F = GF 4\nmatroid matrix{{1,1,1},{a^2,a+1,1_F}}", "elements: 0 1 2\nrank: 2\ncircuit: 0 1"},
             {"A = matrix(GF(3), 2, 2)\nB = A\nB[-1,0] += 1\nM = Matroid(A.T * identity_matrix(2))",
              "elements: 0 1\nbasis: 1"}});
  }

  TEST_CASE("an entry that is not in the matrix's field is refused") {
    check_refusals("", {{"F.<a> = GF(4, modulus=x^2+1)\nMatroid(matrix(F, [[a]]))", "f:1: the modulus"},
                        {"Matroid(matrix(GF(4), [[a, b]]))", "'b'"},
                        {"F.<a> = GF(4)\nMatroid(matrix(GF(8), [[a]]))", "another field"},
                        {"Matroid(matrix([[1, x]]))", "'x'"},
                        {"Matroid(matrix(GF(3), [[1/3]]))", "divides by zero"},
                        {"Matroid(matrix(Integers(4), [[1]]))", "no field"},
                        {"Matroid(matrix([[0.1]]))", "decimal"},
                        {">>> Matroid(matrix([[2^1]]))", "'^'"}});
  }
}

}  // namespace
}  // namespace clrp::test
