#include <doctest/doctest.h>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("tools") {
  TEST_CASE("enumerate lists classes that verify accepts, and counts them") {
    const Shell shell;
    CHECK(has(shell.run("clrp enumerate example-1 --json | clrp verify example-1 -").out, "all 2 codes"));
    CHECK(has(shell.run("clrp enumerate example-1 --up-to strong --count --json").out, R"("count":1,)"));
    CHECK(has(shell.run("clrp enumerate example-1 --json --stats | tail -1").out, R"("rank_evaluations")"));
    const std::string fano = shell.run("clrp enumerate --size 7 --rank 3 --singletons 1 --simple-size 7").out;
    CHECK(has(fano, "automorphisms: 168\n  rank vector: 1 1 2 "));
    CHECK(has(fano, "1 weak class of codes"));
    CHECK(has(shell.run("clrp solve fano-net --dims 1 --engine orbits --json").out, R"("engine":"orbits")"));
  }

  TEST_CASE("enumerate refuses what it cannot bound, and gives no count when stopped") {
    const Shell shell;
    CHECK(shell.run("clrp enumerate --rank 3").status == 2);
    CHECK(shell.run("clrp enumerate --size 5").status == 2);
    CHECK(has(shell.run("clrp enumerate --size 33 --rank 2").err, "1 to 32"));
    const Outcome stopped =
        shell.run("clrp enumerate --size 12 --rank 7 --singletons 2 --count --json --time-limit 0.1");
    CHECK(stopped.status == 3);
    CHECK_FALSE(has(stopped.out, R"("count")"));
  }

  TEST_CASE("region prints inequalities as people write them") {
    const Shell shell;
    const std::string hn1 = shell.run("clrp region hn1 --max-dim 2 --rank 1..4").out;
    CHECK(has(hn1, "  R4 + R5 >= w1 + w2 + w3\n"));
    CHECK(has(hn1, "  R4 + R5 + 2 R6 >= w1 + 2 w2 + 2 w3\n"));
    const std::string butterfly = shell.run("clrp region butterfly --max-dim 1").out;
    CHECK(has(butterfly, "  R_m >= w_a\n"));
    CHECK(has(butterfly, "m = a + b"));
    CHECK(shell.run("clrp region butterfly").status == 2);
    CHECK(has(shell.run("clrp region butterfly --max-dim 1 --ine nowhere/r.ine").err, "cannot write"));
  }

  TEST_CASE("lrs turns each region file into the other") {
    const Shell shell;
    // These names are keywords of lrs.
    shell.write(
        "named.clrp",
        "sources: begin linearity\nedges: end\nbegin linearity -> end\nbegin end -> linearity\nH(begin) = 0");
    for (const std::string problem : {"hn1", "named.clrp"}) {
      CAPTURE(problem);
      REQUIRE(
          shell.run("clrp region " + problem + " --max-dim 2 --rank 1..3 --ine r.ine --ext r.ext").status ==
          0);
      const auto rows = [&](const std::string& command) {
        return shell.run(command + R"( | awk '$1 == "0" { $1 = $1; print }' | sort -u)").out;
      };
      CHECK(has(rows("cat r.ext"), "0 0 0 1"));
      CHECK(rows("lrs r.ine") == rows("cat r.ext"));
      CHECK(rows("lrs r.ext") == rows("cat r.ine"));
    }
  }
}

}  // namespace
}  // namespace clrp::test
