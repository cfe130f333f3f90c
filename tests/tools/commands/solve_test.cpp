#include <doctest/doctest.h>

#include <array>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("tools") {
  TEST_CASE("solve answers from the catalogue, a file and standard input") {
    const Shell shell;
    const Outcome yes = shell.run("clrp solve fano-net --dims 2");
    CHECK(yes.status == 0);
    CHECK(yes.out.starts_with("Yes: fano-net has a linear network code over GF(2)"));
    const Outcome no =
        shell.run("clrp catalog fano-net > f.clrp; clrp solve f.clrp --dims 1 --field 'GF(3^2)' --json");
    CHECK(no.status == 0);
    CHECK(has(no.out, R"("format_version":1,"answer":"no","reason":"search","field":9)"));
    CHECK(has(shell.run("clrp solve - --dims 1 --field 2^2 --json < f.clrp").out, R"("answer":"yes")"));
    CHECK(shell.run("clrp solve butterfly --dims 1,1,3 --at-most").out.starts_with("Yes"));
    CHECK(shell.run("clrp solve hn1 --rank 3 --singletons 1,2 --simple-size 6").out.starts_with("Yes"));
  }

  TEST_CASE("bad usage gets exit 2 and its cause, and no output") {
    const Shell shell;
    shell.write("bad.clrp", "sources: a\n\na -> b\n");
    for (const auto& [arguments, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "name a command"},
             {"solve", "FILE"},
             {"solve bad.clrp --dims 1", "bad.clrp:3: 'b' is not declared"},
             {"solve nowhere --dims 1", "nowhere: no such file"},
             {"solve . --dims 1", "directory"},
             {"solve fano-net", "--dims"},
             {"solve fano-net --dims 1,x", "--dims: 'x'"},
             {"solve fano-net --dims 1 --field 6", "--field: '6'"},
             {"solve fano-net --dims 22", "limit over GF(2) is rank 64"},
             {"solve fano-net --dims 1 --rank 3..1", "empty"},
             {"solve fano-net --dims 1 --size 6", "7 variables"},
             {"solve fano-net --dims 1 --threads 0", "--threads"},
             {"solve fano-net --dims 1 --time-limit soon", "--time-limit"},
             {"solve fano-net --dims 1 --engine magic", "magic"},
             {"solve bad.clrp --format bases", "--size and --rank"},
             {"catalog nothing", "not in the catalogue"}}) {
      const Outcome outcome = shell.run("clrp " + arguments);
      INFO(arguments, " gives ", outcome.err);
      CHECK(outcome.status == 2);
      CHECK(has(outcome.err, cause));
      CHECK(outcome.out.empty());
    }
  }

  TEST_CASE("the time limit and Ctrl-C give unknown and exit 3") {
    const Shell shell;
    const Outcome timed =
        shell.run("clrp solve vamos-net-itap --dims 4 --field 5 --engine direct --json --time-limit 0.1");
    CHECK(timed.status == 3);
    CHECK(has(timed.out, R"("answer":"unknown","reason":"time_limit")"));
    const Outcome stopped = shell.run(
        "timeout --preserve-status -s INT 1 clrp solve vamos-net-itap --dims 4 --field 5 --engine direct");
    CHECK(stopped.status == 3);
    CHECK(stopped.out.starts_with("Unknown"));
  }

  TEST_CASE("an answer that cannot be written is no success") {
    CHECK(Shell().run("clrp solve butterfly --dims 1 > /dev/full").status == 3);
  }

  TEST_CASE("a batch answers in order on many threads, and a bad line spoils only itself") {
    const Shell shell;
    // U(2,4) is not binary, but it is once two of its points are parallel.
    std::string lines;
    std::string expected;
    for (int line = 1; line <= 900; ++line) {
      lines += std::array{"******\r\n", "**0***\n", "**\n"}[line % 3];
      expected += std::to_string(line) + std::array{": no\n", ": yes\n", ": error\n"}[line % 3];
    }
    shell.write("m.txt", lines);
    const Outcome outcome = shell.run(
        "set -o pipefail; clrp solve m.txt --format bases --size 4 --rank 2 --threads 4 | cut -d' ' -f1,2");
    CHECK(outcome.status == 2);
    CHECK(outcome.out == expected);
    CHECK(has(outcome.err, "m.txt:2: a matroid of size 4 and rank 2 takes 6 marks"));
  }

  TEST_CASE("a batch answers each line before the next arrives") {
    const Outcome outcome = Shell().run(R"(
      coproc clrp solve - --format ranks
      for i in 1 2; do echo '1 1 2' >&"${COPROC[1]}"; read -t 20 -r answer <&"${COPROC[0]}"; echo "$answer"; done)");
    CHECK(outcome.out == "1: yes [1 0] [0 1]\n2: yes [1 0] [0 1]\n");
  }

  TEST_CASE("names stay text in JSON") {
    const Outcome outcome = Shell().run(R"(echo 'variables: "a\ ω' | clrp solve - --dims 1 --json)");
    CHECK(has(outcome.out, R"("variables":["\"a\\","ω"])"));
  }

  TEST_CASE("the version names the target, which the environment can force") {
    const Shell shell;
    CHECK(has(shell.run("CLRP_TARGET=scalar clrp --version").out, "SIMD target: scalar"));
    CHECK(shell.run("CLRP_TARGET=abacus clrp --version").status == 2);
    CHECK(has(shell.run("clrp solve --help").out, "Examples:"));
  }

  TEST_CASE("the time limit holds where every try has the wrong number of distinct subspaces") {
    // A binary line has three points.
    const Outcome outcome = Shell().run(
        "timeout 60 clrp solve --size 21 --dims 1 --rank 1..2 --simple-size 4 --threads 1 --time-limit 0.2");
    CHECK((outcome.status == 3 || outcome.out.starts_with("No")));
  }
}

}  // namespace
}  // namespace clrp::test
