#include <doctest/doctest.h>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("tools") {
  TEST_CASE("show prints a file that has the same answer") {
    Shell shell;
    shell.write("net.dot", "digraph { s -> t [capacity=2]; s -> t }");
    // The least cut has capacity 3.
    CHECK(has(shell.run("clrp show net.dot > plain; clrp ratio plain --json").out,
              R"("lower":"3","upper":"3")"));
    CHECK(has(shell.run("clrp show plain --json").out,
              R"("variables":["x","s→t","s→t#2"],"text":"sources: x\n)"));
    shell.write("rows", "name,A,B,AB\nray #1,1,1,2\n50%,1,1,1\n");
    CHECK(
        shell.run("clrp show rows --format ranks").out ==
        "# line 2: ray #1\nvariables: A B\nranks: 1 1 2\n\n# line 3: 50%\nvariables: A B\nranks: 1 1 1\n\n");
    shell.write("rows", "id,A,B,AB,note\n#1,1,oops,2,x\n");
    CHECK(has(shell.run("clrp show rows --format ranks").err, "rows:2: 'oops'"));
  }

  TEST_CASE("a no and a proof say what was read") {
    Shell shell;
    CHECK(has(shell.run("clrp solve fano --field 3").out, "Read as a rank vector of rank 3 on 7 variables"));
    CHECK(has(shell.run("clrp prove 'H(X) <= H(XY)' --given X.Y").out,
              "Read as 2 variables (X, Y), with 1 constraint and 1 claim"));
    CHECK(has(shell.run("clrp ratio butterfly").out,
              "Read as a network of 2 sources and 1 edge, with 3 arrows"));
  }

  TEST_CASE("two columns that are both ranks and edges are verified as they were answered") {
    Shell shell;
    shell.write("both", "0 1\n1 2\n");
    CHECK(has(shell.run("clrp show both").err, "read it as a graph"));
    for (const std::string command : {"solve", "ratio"})
      CHECK(shell.run("clrp " + command + " both --json | clrp verify both -").status == 0);
  }
}

}  // namespace
}  // namespace clrp::test
