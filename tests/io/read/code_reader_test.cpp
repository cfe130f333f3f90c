#include <doctest/doctest.h>

#include "io/read/code_reader.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

Entries generator_in(const std::string& text, const io::CodeOptions& given = {}) {
  const oracle::LinearCode code = io::read_code(text, "f", given);
  return {code.generator().entries.begin(), code.generator().entries.end()};
}

std::string refusal_of_code(const std::string& text, const io::CodeOptions& given = {}) {
  return error_of([&] { generator_in(text, given); });
}

TEST_SUITE("io") {
  TEST_CASE("one code is read from each way to write it") {
    const Entries expected{1, 0, 1, 0x1d, 0, 1, 0x10, 2};
    for (const char* text :
         {"matrix: GF(256)\nrow: 1 0 1 29\nrow: 0 1 16 2\nrow: 1 1 17 31",
          "matrix: GF(2^8)\n0x01 0x00 0x1 0X1D\n0 1 0x10 z", "matrix: GF(256)\n01 00 01 1d\n00 01 10 02",
          "matrix: GF(256) modulo 0x11d, hex\n1 0 1 1d\n0 1 10 2",
          "matrix: 256 mod x^8 + x^4 + x^3 + x^2 + 1\n[1 0 1 z^8; 0 1 z^4 z]",
          "F.<a> = GF(256)\nC = LinearCode(matrix(F, [[1, 0, 1, a^8], [0, 1, a^4, a]]))\nd = "
          "C.minimum_distance()",
          "gap> z := Z(256);; H := [[1, z^4, 1, 0], [z^8, z, 0, 1]] * One(GF(256));;\ngap> C := "
          "CheckMatCode(H, GF(256));"}) {
      CAPTURE(text);
      CHECK(generator_in(text) == expected);
    }
    CHECK(generator_in("{{0x01, 0x00, 0x01, 0x1d},\n {0x00, 0x01, 0x10, 0x02}}", {"GF(256)"}) == expected);
    CHECK(generator_in("1 10 1 0\n1d 2 0 1", {"256", "285", true, true}) == expected);
    CHECK(generator_in("matrix: GF(2)\n0x8B\n0x47") ==
          Entries{1, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 0, 1, 1, 1});
    CHECK(generator_in("matrix: GF(2147483647)\n1 -1 1/2") == Entries{1, 2147483646, 1073741824});
    CHECK(generator_in("matrix: GF(256) modulo 0x11b\n1 z^8") == Entries{1, 0x1b});
    CHECK(generator_in("matrix: GF(9) modulo x^2 + 1\n1 z^2") == Entries{1, 2});
  }

  TEST_CASE("a matrix can be pasted as a program or a system writes it") {
    const Entries expected{1, 0, 1, 3, 0, 1, 2, 1};
    for (const char* text :
         {"static const uint8_t g[2][4] = {\n  {1, 0, 1, 3},\n  {0, 1, 2, 1},\n};",
          "int g[K][N] =\n{{1, 0,\n 1, 3}, {0, 1,\n 2, 1}};", "G = [1 0 1 3; 0 1 2 1];",
          "G = np.array([[1, 0, 1, 3], [0, 1, 2, 1]], dtype=np.uint8)",
          "array([[1, 0,\n 1, 3],\n [0, 1,\n 2, 1]], dtype=uint8)", "[[1 0 1\n  3]\n [0 1 2\n  1]]",
          "[ 1  0| 1 z2 + 1]\n[-----+--------]\n[ 0  1| z2 1]", "z = Z(4)\n 1 . 1 z^2\n . 1 z^1 1"}) {
      CAPTURE(text);
      CHECK(generator_in(text, {"4"}) == expected);
    }
    CHECK(generator_in("z = Z(4)\n 1 z^2") == Entries{1, 3});
    CHECK(generator_in("G = matrix(GF(2), [[1, 1, 0]])\nC = LinearCode(G)\nC.parity_check_matrix()\nE = "
                       "C.extended_code()\nC") == Entries{1, 1, 0});
    CHECK(generator_in("C := GeneratorMatCode([[1, 1]] * Z(2), GF(2));\nIsMDSCode(C);\nCheckMat(C);") ==
          Entries{1, 1});
    std::string warning;
    std::ignore = io::read_code("matrix: 7\n1 -1\n2 8", "f", {},
                                {.warn = [&](const std::string& text) { warning = text; }});
    CHECK(warning == "f:3: the entries are taken modulo 7");
  }

  TEST_CASE("what is no code, or could be two, is refused at its line") {
    const std::string sage = "G = matrix(GF(2), [[1, 1, 0]])\n";
    for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
             {"1 0 1", "f:1: a code needs a finite field"},
             {"matrix: QQ\n1 0", "rationals"},
             {"matrix: GF(4)", "no rows"},
             {"matrix: GF(256)\n01 10\n02 11", "f:2: a run of digits"},
             {"matrix: GF(13)\n01 00 12 11", "a run of digits"},
             {"matrix: GF(256)\n1 a 10 2", "the generator or a digit"},
             {"matrix: GF(256) hex\n0000000 01 1d\n0000002 00 01", "offsets"},
             {"matrix: GF(2)\n1;0;1\n0;1;1", "semicolon"},
             {"matrix: GF(2)\n1011, 0110", "could be rows"},
             {"matrix: GF(2)\n{0x8b, 0x47}", "could be rows"},
             {"matrix: GF(2)\n[[1, 0], [0, 1]]\n[[1, 1], [0, 1]]", "f:3: the brackets hold more than one"},
             {"matrix: GF(2)\n[[[1, 0], [0, 1]], [[1, 1], [0, 1]]]", "more than one matrix"},
             {"matrix: GF(2)\nint g[2][2] = {1, 0, 1, 1};", "1 by 4"},
             {"matrix: GF(2)\nint g[4] = {1, 0,\n1, 1};", "two sides"},
             {"matrix: GF(16)\nz = Z(4)\n1 z", "not the generator"},
             {"clrp = {'codes': [[], []]}\n" + sage, "2 codes"},
             {sage + "clrp = {'codes': [[matrix(GF(2), [[1, 0], [0, 1]])]]}", "block"},
             {"matrix: GF(16)\n1 0x10", "f:2: '0x10' is not an element"},
             {"matrix: GF(7)\n1 0x8", "not an element"},
             {"matrix: GF(256) hex\n1 z", "not in hexadecimal"},
             {"matrix: GF(256) modulo 0x1d\n1", "f:1: the polynomial 0x1d"},
             {"matrix: GF(4) modulo x^2 + y + 1\n1", "not a polynomial"},
             {"matrix: GF(256) modulo 0x11b\nZ(256)", "not an element"},
             {"matrix: GF(2)\n1 0\nrank: 1", "f:3:"},
             {"matrix: GF(2)\n" + std::string(1025, '1'), "limit is 1024"},
             {"matrix(ZZ, [[1, 2]])", "not over a finite field"},
             {sage + "H = matrix(GF(2), [[1, 1, 1]])", "f:2: this and line 1"},
             {sage + "C = LinearCode(G).extended_code()", "f:2:"},
             {sage + "C = codes.GolayCode(GF(2))", "f:2:"},
             {sage + "G.swap_columns(0, 2)", "f:2:"}}) {
      CAPTURE(text);
      CHECK(has(refusal_of_code(text), cause));
    }
    CHECK(has(refusal_of_code("matrix: GF(2)\n1 0", {"4"}), "--field is 4"));
    CHECK(generator_in(sage + "H = matrix(GF(2), [[1, 1, 1]])\nG") == Entries{1, 1, 0});
  }
}

}  // namespace
}  // namespace clrp::test
