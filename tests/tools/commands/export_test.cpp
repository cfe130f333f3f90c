#include <doctest/doctest.h>

#include <fmt/format.h>
#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

constexpr std::string_view kOddNames =
    "sources: \"a\\ b&amp\nedges: ω_{m}\n\"a\\ b&amp -> ω_{m}\n\"a\\ ω_{m} -> b&amp\n";

TEST_SUITE("tools") {
  TEST_CASE("GAP loads a code, and finds the ranks that were asked for") {
    const Shell shell;
    // These need the extension field, so a wrong map between the two notations would break a rank.
    for (const auto& [name, field] : {std::pair<std::string, std::string>("fano-x2", "2"),
                                      {"pappus", "4"},
                                      {"pappus", "7"},
                                      {"pappus", "9"}}) {
      INFO(name, " over GF(", field, ")");
      const Outcome outcome = shell.run(fmt::format("clrp solve {} -q {}", name, field) +
                                        R"( --emit gap > code.g; gap -q -A -b --quitonbreak <<'END'
        Read("code.g");; code := clrp.codes[1];; n := Length(code);;
        members := set -> Filtered([1 .. n], i -> IsOddInt(QuoInt(set, 2^(i - 1))));;
        for set in [1 .. 2^n - 1] do Print(RankMat(Concatenation(code{members(set)})), "\n"); od;
END)");
      CHECK(outcome.out ==
            shell.run("clrp catalog " + name + " | grep ranks: | tr ' ' '\\n' | tail -n +2").out);
    }
  }

  TEST_CASE("names stay text in GAP, Sage and SVG") {
    const Shell shell;
    shell.write("odd.clrp", kOddNames);
    CHECK(
        shell
            .run(
                R"(clrp solve odd.clrp --dims 1 --emit gap > c.g; echo 'Read("c.g"); Print(clrp.variables[1]);' | gap -q -A -b)")
            .out == "\"a\\");
    // Sage's input is Python, so stand-ins for its two functions are enough to run it.
    const Outcome sage = shell.run(
        R"({ echo 'GF = lambda q: q; matrix = lambda F, r, c, rows: (r, c)'; clrp solve odd.clrp --dims 1 --emit sage
      echo 'print(*clrp["variables"], clrp["answer"], clrp["codes"][0][2])'; } | PYTHONUTF8=1 python3)");
    CHECK(sage.out == "\"a\\ b&amp ω_{m} yes (1, 2)\n");
    const std::string svg = shell.run("clrp draw odd.clrp --svg").out;
    CHECK(has(svg, ">&quot;a\\</text>"));
    CHECK(has(svg, ">b&amp;amp</text>"));
  }

  TEST_CASE("an enumeration can be read by GAP too") {
    CHECK(
        Shell()
            .run(
                R"(clrp enumerate example-1 --emit gap > c.g; echo 'Read("c.g"); Print(Length(clrp.codes), clrp.answer);' | gap -q -A -b)")
            .out == "2yes");
  }

  TEST_CASE("the exported script runs in Singular by itself") {
    const Shell shell;
    CHECK(shell.run("clrp solve fano-net --dims 1 -q 3 --singular-script f.sing && Singular -q f.sing").out ==
          "no\nend\n");
  }

  TEST_CASE("a missing or failing helper program is named, and never gives a no") {
    const Shell shell;
    const Outcome singular =
        shell.run("PATH=$(dirname $(command -v clrp)) clrp solve butterfly --dims 1 --engine groebner");
    CHECK(singular.status == 2);
    CHECK(has(singular.err, "install the package singular"));
    CHECK(has(shell.run("PATH=$(dirname $(command -v clrp)) clrp draw butterfly --svg").err,
              "install the package graphviz"));
    shell.write("Singular", "#!/bin/sh\nprintf '   ? error\\nno\\nend\\n'");
    const Outcome failed =
        shell.run("chmod +x Singular; PATH=$PWD:$PATH clrp solve butterfly --dims 1 --engine groebner");
    CHECK(failed.status == 3);
    CHECK(failed.out.starts_with("Unknown"));
  }

  TEST_CASE("draw shows a code on the edges, an access structure and the generation tree") {
    const Shell shell;
    CHECK(has(shell.run("clrp draw butterfly --dims 1").out, "m = a + b"));
    CHECK(has(shell
                  .run("clrp solve butterfly --dims 1 --json > r.json; clrp draw butterfly --code r.json -o "
                       "b.svg; cat b.svg")
                  .out,
              "<svg"));
    CHECK(shell.run("clrp draw fano-net --code r.json").status == 2);
    CHECK(shell.run("clrp draw threshold-3-of-5 | grep -c ' -- '").out == "30\n");
    // The simple binary matroids of rank up to 3 have 1, 1, 2, 2, 1, 1 and 1 classes on 1 to 7 points.
    shell.write("free.clrp", "variables: A B C D E F G");
    CHECK(shell.run("clrp draw free.clrp --tree --singletons 1 --rank 0..3 | grep -c ' -> '").out == "9\n");
    CHECK(has(shell.run("clrp draw free.clrp --tree --singletons 2 --rank 6").err, "too large to draw"));
    CHECK(shell.run("clrp draw fano").status == 2);
  }
}

}  // namespace
}  // namespace clrp::test
