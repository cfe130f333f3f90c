#include <doctest/doctest.h>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("tools") {
  TEST_CASE("the Vamos matroid is refuted over every field, and verify checks the proof") {
    const Shell shell;
    const std::string text = shell.run("clrp solve vamos").out;
    CHECK(text.starts_with("No: vamos has no representation over any field"));
    CHECK(has(text, "Ingleton  I("));
    CHECK(shell.run("clrp solve vamos --json | tee r.json | clrp verify vamos -")
              .out.starts_with("Valid: by Shannon's and Ingleton's"));
    CHECK(shell.run(R"(sed 's/"multiplier":"1"/"multiplier":"2"/' r.json | clrp verify vamos -)").status ==
          1);
    CHECK(shell.run("clrp verify vamos-x2 r.json").status == 1);
    CHECK(has(shell.run("clrp solve vamos-net --dims 1 --engine bounds").out, "no non-linear code either"));
  }

  TEST_CASE("a proof of format version 1 opens") {
    const Shell shell;
    // H(m) >= H(a), since b and m give a: so an empty edge contradicts sources of rank 1.
    shell.write(
        "r.json",
        R"({"format_version":1,"answer":"no","class":{"dims":[1,1,0]},"proof":{"symmetries":[[2,1,3]],"steps":[
      {"multiplier":"1/2","rule":"given","terms":[[-1,1],[-1,2],[1,3]],"at_least":0},
      {"multiplier":"1/2","rule":"shannon","sets":[2,4,0]},
      {"multiplier":"1/2","rule":"given","terms":[[1,1]],"at_least":1},
      {"multiplier":"1/2","rule":"given","terms":[[-1,4]],"at_least":0}]}})");
    CHECK(shell.run("clrp verify butterfly r.json").status == 0);
    CHECK(shell.run("clrp verify butterfly r.json --dims 1").status == 1);
  }

  TEST_CASE("ratio gives both bounds, and verify checks both") {
    const Shell shell;
    CHECK(shell.run("clrp ratio benaloh-leichter")
              .out.starts_with(
                  "The best information ratio of a linear scheme for benaloh-leichter is exactly 3/2."));
    CHECK(shell.run("clrp ratio cycle-5 --field 2,3 --json | tee r.json | clrp verify cycle-5 -").out ==
          "Valid: the bounds 3/2 and 3/2 hold\n");
    CHECK(shell.run(R"(sed 's|"lower":"3/2"|"lower":"5/3"|' r.json | clrp verify cycle-5 -)").status == 1);
    CHECK(shell.run("clrp ratio fano-net --field 3 --time-limit 0.2").status == 3);
    CHECK(shell.run("clrp ratio fano").status == 2);
  }

  TEST_CASE("region says whether the codes meet the outer bound") {
    const Shell shell;
    CHECK(has(shell.run("clrp region hn1 --outer shannon").out, "this is the exact region"));
    CHECK(has(shell.run("clrp region fano-net --max-dim 1 --field 3 --outer ingleton").out,
              "left open\n  (1, 1, 1, 1, 1, 1, 1)\n"));
    const Outcome open = shell.run("clrp region fano-net --field 3 --outer shannon --time-limit 2 --json");
    CHECK(open.status == 3);
    CHECK_FALSE(has(open.out, R"("tight":true)"));
    CHECK(has(shell.run("clrp region fano --max-dim 1 --outer shannon").err, "scaled"));
  }
}

}  // namespace
}  // namespace clrp::test
