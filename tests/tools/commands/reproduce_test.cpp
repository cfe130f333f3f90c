#include <doctest/doctest.h>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("tools") {
  TEST_CASE("reproduce gets every answer of the paper") {
    const Outcome outcome = Shell().run("clrp reproduce --engines direct");
    CHECK(outcome.status == 0);
    for (const char* part :
         {"quoted from another machine", "132 vectors, 10 facets", "vamos-net-itap", "8520"})
      CHECK(has(outcome.out, part));
    CHECK_FALSE(has(outcome.out, "unknown"));
  }

  TEST_CASE("every format has the table") {
    const Shell shell;
    const std::string command =
        "clrp reproduce --tables networks --engines orbits,direct --repeats 2 --format ";
    CHECK(has(shell.run(command + "markdown").out, "| fano-net | 3 | dims 1 | no | 5 | "));
    CHECK(has(shell.run(command + "latex").out, "fano-net & 3 & dims 1 & no & 5 & "));
    CHECK(shell.run(command + "csv | grep -c ,answered,").out == "14\n");
    CHECK(shell.run(command + R"(json | grep -c '"engines":{"orbits":{"status":"answered"')").out == "7\n");
    CHECK(has(shell.run("clrp reproduce --tables none").err, "regions"));
  }

  TEST_CASE("a user's questions are timed across fields and threads, and their names stay text") {
    const Shell shell;
    shell.write("=a_b|%.clrp", "variables: A");
    shell.write(
        "q.txt",
        "# mine\n=a_b|%.clrp --dims 1\nbutterfly --dims 1,1,3 --at-most --field GF(5) --expect yes\n");
    const std::string command =
        "clrp reproduce --questions q.txt --field 2,3 --threads 1,2 --engines direct --format ";
    CHECK(shell.run(command + "json | wc -l").out == "6\n");
    CHECK(has(shell.run(command + "csv").out, R"(,"'=a_b|%.clrp",)"));
    CHECK(has(shell.run(command + "markdown").out, R"(| =a\_b\|%.clrp |)"));
    CHECK(has(shell.run(command + "latex").out, R"(=a\_b\textbar{}\%.clrp &)"));
    shell.write("q.txt", "\nbutterfly --dim 1");
    CHECK(has(shell.run(command + "text").err, "q.txt:2: '--dim 1'"));
  }

  TEST_CASE("a wrong answer fails the command, and a time limit only marks its cell") {
    const Shell shell;
    shell.write("wrong.txt", "fano-net --dims 1 --expect no");
    const Outcome wrong = shell.run("clrp reproduce --questions wrong.txt --engines direct");
    CHECK(wrong.status == 1);
    CHECK(has(wrong.out, "WRONG: yes"));
    shell.write("slow.txt", "vamos-net-itap --dims 4 --field 5");
    const Outcome slow = shell.run("clrp reproduce --questions slow.txt --engines direct --time-limit 0.1");
    CHECK(slow.status == 0);
    CHECK(has(slow.out, "time limit (0.1)"));
  }

  TEST_CASE("the default engine has a column, and no file stands in for the paper's problem") {
    const Shell shell;
    shell.write("benaloh-leichter", "no problem");
    CHECK(has(shell.run("clrp reproduce --tables sharing --engines auto --json").out,
              R"("auto":{"status":"answered","seconds":)"));
    shell.write("q.txt", "- --dims 1 --expect yes");
    CHECK(
        has(shell.run("clrp catalog butterfly | clrp reproduce --questions q.txt --engines auto --format csv")
                .out,
            ",auto,answered,"));
  }

  TEST_CASE("the plots are well-formed SVG") {
    const Outcome outcome =
        Shell().run(R"(clrp reproduce --tables sharing --engines direct --plots p > /dev/null &&
      python3 -c 'import glob, xml.dom.minidom as x; print([len(x.parse(f).getElementsByTagName("polyline")) for f in sorted(glob.glob("p/*.svg"))])')");
    CHECK(outcome.out == "[3, 6, 1, 6, 2]\n");
  }
}

}  // namespace
}  // namespace clrp::test
