#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("parts") {
  TEST_CASE("a graph is an access structure, in each of its formats") {
    const Shell shell;
    for (const std::string path : {"0 1\n1 2\n2 3\n", "a-b\nb-c\nc -- d\n", "0 1 {}\n1 2 {}\n2 3 {}\n",
                                   "graph { a -- b -- c -- d }", "Ch\n"}) {
      CAPTURE(path);
      shell.write("g", path);
      CHECK(has(shell.run("clrp ratio g --json | tee r.json").out, R"("lower":"3/2","upper":"3/2")"));
      CHECK(shell.run("clrp verify g r.json").status == 0);
    }
    shell.write("g", "a b\nb b\n");
    CHECK(has(shell.run("clrp ratio g").err, "g:2: 'b' is joined to itself"));
  }

  TEST_CASE("a file of graphs gets a row for each, and a bad line loses no other") {
    const Shell shell;
    shell.write("graphs", "Ch\nC~\nC~~\nC?\nCs\n");
    const Outcome rows = shell.run("clrp ratio graphs --csv");
    CHECK(rows.status == 2);
    for (const std::string row : {"1,1,\"Ch\",exact,3/2,3/2,all,", "1,2,\"C~\",exact,1,1,all,", "1,3,,error,",
                                  "1,4,,error,", "1,5,\"Cs\",exact,1,1,"})
      CHECK(has(rows.out, row));
    CHECK(has(rows.err, "graphs:3: 'C~~' is not in graph6"));
    CHECK(shell.run("clrp ratio graphs --json | clrp verify graphs -").status == 0);
  }

  TEST_CASE("a report shows the parts first, and a code past the rank limit verifies and exports") {
    const Shell shell;
    shell.write("comb", "a b\nb c\na x\nb y\nc z\n");
    const std::string text = shell.run("clrp ratio comb --engine parts").out;
    CHECK(text.find("multiplicity") < text.find("Shares"));
    CHECK(has(text, "{a, b} learns"));
    shell.write("long", "a b\nb c\nc d\na w\nb x\nc y\nd z\n");
    CHECK(has(shell.run("clrp ratio long --field 3 --engine parts --json | tee r.json").out, R"("mixture")"));
    CHECK(shell.run("clrp verify long r.json").status == 0);
    CHECK(has(shell
                  .run("(clrp ratio comb --engine parts --emit gap; echo 'Print(Length(clrp.codes[1]));') | "
                       "gap -q -b -A")
                  .out,
              "7"));
  }

  TEST_CASE("ratio goes on from its checkpoint, and a stopped run has verified bounds") {
    const Shell shell;
    shell.write("comb", "a b\nb c\nc d\na w\nb x\nc y\nd z\n");
    const std::string command = "clrp ratio comb --json --checkpoint saved --time-limit";
    Outcome outcome = shell.run(command + " 0.001 > r.json");
    CHECK(outcome.status == 3);
    for (double seconds = 0.02; seconds < 200 && outcome.status == 3; seconds *= 2) {
      CHECK(shell.run("clrp verify comb r.json").status == 0);
      outcome = shell.run(fmt::format("{} {} > r.json", command, seconds));
    }
    // A comb with four teeth has a core of four.
    CHECK(has(shell.read("r.json"), R"("lower":"7/4","upper":"7/4")"));
    CHECK(has(shell.run(command + " 0.5").out, R"("lower":"7/4","upper":"7/4")"));
    CHECK(shell.run(command + " 1 --field 3").status == 2);
  }

  TEST_CASE("a share is as large as the secret, even where the forbidden sets are too many to list") {
    const Shell shell;
    std::string cycle;
    for (int i = 0; i < 127; ++i) cycle += fmt::format("p{} p{}\n", i, (i + 1) % 127);
    shell.write("cycle", cycle);
    CHECK(has(shell.run("clrp ratio cycle --json --time-limit 0.01 | tee r.json").out, R"("lower":"1")"));
    CHECK(shell.run("clrp verify cycle r.json").status == 0);
    CHECK(shell.run(R"(sed 's/"lower":"1"/"lower":"3\/2"/' r.json | clrp verify cycle -)").status == 1);
  }
}

}  // namespace
}  // namespace clrp::test
