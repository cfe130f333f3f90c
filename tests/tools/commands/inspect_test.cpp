#include <doctest/doctest.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

/// The shifts of a polynomial over GF(2), perhaps with a parity bit.
std::string cyclic_code_text(int length, std::string_view polynomial, bool is_extended = false) {
  std::string text = "matrix: GF(2)\n";
  for (int shift = 0; shift + std::ssize(polynomial) <= length; ++shift) {
    std::string row(length, '0');
    text += row.replace(shift, polynomial.size(), polynomial) + (is_extended ? "1\n" : "\n");
  }
  return text;
}

TEST_SUITE("tools") {
  TEST_CASE("inspect gives the published figures of Golay's code") {
    const Shell shell;
    shell.write("golay", cyclic_code_text(23, "110001110101", true));
    const Outcome outcome = shell.run("clrp inspect golay --erasures 9 --json");
    CHECK(outcome.status == 0);
    // Each of the 759 octads, with one of the other 16 columns.
    for (const char* part :
         {R"("length":24,"dimension":12,"distance":8,"dual_distance":8)", R"("759","0","0","0","2576")",
          R"("code_automorphisms":"244823040")", R"("unrepairable":"12144")"})
      CHECK(has(outcome.out, part));
    CHECK(shell.run("clrp inspect golay --erasures 25").status == 2);
    CHECK(shell.run("clrp inspect golay golay --erasures 2").status == 2);
  }

  TEST_CASE("inspect tells apart two codes with one weight enumerator") {
    const Shell shell;
    shell.write("a", "matrix: GF(2)\n110000\n001100\n000011");
    shell.write("b", "matrix: GF(2)\n110000\n101000\n111111");
    CHECK(has(shell.run("clrp inspect a b --json").out, R"("answer":"no","reason":"canonical_form")"));
  }

  TEST_CASE("a count that is cut short is unknown, and its checkpoint resumes") {
    const Shell shell;
    shell.write("qr", cyclic_code_text(47, "111101110110111000110001", true));
    const Outcome stopped = shell.run("clrp inspect qr --erasures 20 --time-limit 0 --json");
    CHECK(stopped.status == 3);
    CHECK(has(stopped.out, R"("unrepairable":null)"));
    CHECK(has(stopped.out, R"("reason":"time_limit")"));

    // Any three distinct points of a conic are independent, so just the sets with the repeated one fail.
    std::string conic = "matrix: GF(65521)\n";
    for (int power = 0; power < 3; ++power) {
      for (int x = 0; x < 100; ++x)
        conic += std::to_string(power == 0 ? 1 : power == 1 ? x % 99 : (x % 99) * (x % 99)) + " ";
      conic += "\n";
    }
    shell.write("conic", conic);
    const std::string command = "clrp inspect conic --check-matrix --erasures 3 --checkpoint saved";
    CHECK(has(shell.run(command + " --time-limit 0 --json").out, R"("unrepairable":null)"));
    CHECK(has(shell.run(command).out, "unrepairable: 98 of"));
    CHECK(has(shell.run(command + " --time-limit 0").out, "unrepairable: 98 of"));
  }

  TEST_CASE("verify names the blocks that show a distance to be wrong") {
    const Shell shell;
    shell.write("code", R"({"code": [[[1, 0]], [[0, 1]], [[0, 1]], [[1, 1]]]})");
    CHECK(has(shell.run("clrp verify --size 4 code --distance 3").out, "zero outside {1, 4}"));
    CHECK(has(shell.run("clrp verify --size 4 code --dual-distance 3").out, "{2, 3} are dependent"));
  }
}

}  // namespace
}  // namespace clrp::test
