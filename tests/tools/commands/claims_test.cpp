// A report says no more than was shown.
#include <doctest/doctest.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("tools") {
  TEST_CASE("a region keeps the key that a secret message needs") {
    const Shell shell;

    const Outcome outcome = shell.run("clrp region secure-relay --max-dim 1 --field 5 --json | tee r.json");
    // The least edges have a code with a key, and none without.
    CHECK(has(outcome.out, "[1,1,1,1,1]"));
    CHECK_FALSE(has(outcome.out, "[1,0,1,1,1]"));
    CHECK(shell.run("clrp verify secure-relay r.json").status == 0);
  }

  TEST_CASE("a no that rounds to whole dimensions is for linear codes only") {
    const Shell shell;
    shell.write("half", "variables: A\n2 H(A) = 3\n");
    const std::string out = shell.run("clrp solve half --singletons 0..2 --json").out;
    CHECK(has(out, R"("reason":"whole_dimensions")"));
    CHECK(has(out, R"("holds_for":"linear")"));
    CHECK(has(shell.run("clrp solve butterfly --dims 2,2,1 --json").out, R"("holds_for":"all")"));
  }

  TEST_CASE("dimensions that contradict a rank vector are a usage error, and --scale multiplies it") {
    const Shell shell;
    const Outcome outcome = shell.run("clrp solve non-pappus --dims 2 --field 3");
    CHECK(outcome.status == 2);
    CHECK(has(outcome.err, "--scale"));
    // Simonis and Ashikhmin (1998).
    CHECK(has(shell.run("clrp solve non-pappus --scale 2 --field 3 --json | tee r.json").out,
              R"("answer":"yes")"));
    CHECK(shell.run("clrp verify non-pappus r.json").status == 0);
  }

  TEST_CASE("a ratio always has the trivial bounds") {
    const std::string out = Shell().run("clrp ratio threshold-6-of-12 --time-limit 0.3 --json").out;
    CHECK(has(out, R"("lower":"1")"));
    CHECK_FALSE(has(out, R"("inf")"));
  }

  TEST_CASE("verify rejects a claim that its evidence does not show") {
    const Shell shell;
    const std::string yes = "clrp solve butterfly --dims 1 --json";
    for (const std::string& forged : {yes + R"( | sed 's/"yes"/"no"/')", yes + R"(; echo '{"answer":"yes"}')",
                                      yes + R"( | sed 's/"dims":\[1,1,1\]/"dims":[2,2,1]/')",
                                      std::string(R"(echo '{"code":[[[0]],[[0]],[[0]]]}')")}) {
      INFO(forged);
      CHECK(shell.run("(" + forged + ") | clrp verify butterfly -").status == 1);
    }
    CHECK(shell
              .run("clrp solve vamos --json | sed 's/reason\":\"ingleton/reason\":\"shannon/' | clrp verify "
                   "vamos -")
              .status == 1);
    CHECK(has(shell
                  .run("(clrp solve fano-net --dims 1 --json; clrp solve fano-net --dims 1 --field 3 --json) "
                       "| clrp verify fano-net -")
                  .out,
              "Not checked"));
  }

  TEST_CASE("output never replaces the input, and has the format of its name") {
    const Shell shell;
    const std::string text = shell.run("clrp catalog butterfly | tee net").out;
    CHECK(shell.run("ln -s net link; clrp draw net -o link").status == 2);
    CHECK(shell.run("clrp enumerate net --dims 1 -o ./net").status == 2);
    CHECK(shell.read("net") == text);
    CHECK(shell.run("clrp draw net -o x.pdf").status == 0);
    CHECK(shell.read("x.pdf").starts_with("%PDF"));
  }

  TEST_CASE("the time limit holds while a file is read") {
    const Outcome outcome = Shell().run(
        "(echo variables: A B C D E F G H; yes 'I(A;B;C;D;E;F;G;H) >= 0' | head -100000) > big; clrp solve "
        "big --dims 1 --time-limit 0.01");
    CHECK(outcome.status == 3);
  }
}

}  // namespace
}  // namespace clrp::test
