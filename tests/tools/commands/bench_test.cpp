#include <doctest/doctest.h>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

constexpr const char* kStatuses = R"( --json --quiet | grep -o '"status":"[a-z_]*' | cut -c 11- | xargs)";
constexpr const char* kEndless = "solve vamos-net-itap --dims 4 --field 5 --engine direct\n";

TEST_SUITE("tools") {
  TEST_CASE("each command is timed and checked, and one that fails is one row") {
    const Shell shell;
    shell.write("my file", "variables: A B\nH(A,B) = 1\n");
    shell.write("list",
                "# mine\n"
                "solve 'my file' --dims=1 -q3 --expect yes  # a comment\n"
                "enumerate --size 5 --rank 2 --singletons 0,1 --expect 10\n"
                "prove '-H(A) <= 0' --expect proved\n"
                "draw butterfly\n"
                "ratio cycle-5 --engine bounds --bounds shannon --expect 3/2\n"
                "ratio cycle-5 --expect 2\n"
                "solve missing --dims 1\n"
                "solve vamos-net-itap --dims 4 --field 5 --engine direct --time-limit 0.1\n"
                "enumerate --size 9 --rank 6 --singletons 2 --count --memory-limit 1M\n");
    CHECK(
        shell.run(std::string("mkdir other && cd other && clrp bench ../list --repeats 2") + kStatuses).out ==
        "answered answered answered answered unknown wrong bad_input time_limit out_of_memory\n");
    const Outcome wrong = shell.run("clrp bench list --only ratio --repeats 1");
    CHECK(wrong.status == 1);
    CHECK(has(wrong.err, "clrp: list:7: it says 3/2, but 2 is expected"));
    CHECK(shell.run("clrp bench list --only missing").status == 2);
  }

  TEST_CASE("a list that could not be timed is refused before anything runs") {
    const Shell shell;
    for (const auto& [line, cause] : std::vector<std::pair<std::string, std::string>>{
             {"slove fano", "no command"},
             {"solve fano --dim 1", "--dim"},
             {"solve fano --field 6", "--field"},
             {"solve 'fano", "quote"},
             {"solve fano > out", "no shell"},
             {"solve fano --expect proved", "no answer that"},
             {"solve fano --expect", "needs a value"},
             {"solve fano --emit gap --expect yes", "prints no answer"},
             {"solve fano --checkpoint c", "resume"},
             {"solve -", "standard input"},
             {"bench", "own timing"}}) {
      CAPTURE(line);
      shell.write("list", kEndless + line);
      const Outcome outcome = shell.run("clrp bench list");
      CHECK(outcome.status == 2);
      CHECK(outcome.err.starts_with("clrp: list:2: "));
      CHECK(has(outcome.err, cause));
    }
    shell.write("list", "solve fano");
    CHECK(shell.run("clrp bench list --checkpoint list").status == 2);
    CHECK(shell.read("list") == "solve fano");
    shell.write("list", "enumerate example-1 -o list");
    CHECK(shell.run("clrp bench list").status == 2);
  }

  TEST_CASE("another build takes turns with this one, and may crash or disagree") {
    const Shell shell;
    shell.write("old", R"(#!/bin/sh
case "$*" in
--version) echo clrp 0.0.1 ;;
*pappus*) kill -SEGV $$ ;;
*vamos*) echo '{"answer":"yes"}' ;;
*) echo "$CLRP_TARGET $*" >> calls; exec clrp "$@" ;;
esac
)");
    shell.write("list", "solve fano\nsolve pappus\nsolve vamos\n");
    const std::string command =
        "chmod +x old && clrp bench list --against old --repeats 2 --targets scalar --threads 1";
    CHECK(shell.run(command + kStatuses).out == "answered answered crashed answered answered wrong\n");
    CHECK(shell.run("grep -c '^scalar solve fano .*--threads 1' calls").out == "2\n");
    CHECK(has(shell.run(command + " --only fano").out, "A speed-up is over the setting (against)"));
    CHECK(shell.run(command + " --only pappus").status == 4);
    CHECK(shell.run("clrp bench list --against list").status == 2);
  }

  TEST_CASE("a sweep marks what an engine cannot take, and its plots and tables are well-formed") {
    const Shell shell;
    shell.write("list", "solve fano --name 'a_b & <c> 50% #1'\nenumerate example-1 --count\n");
    const std::string command =
        "clrp bench list --engines auto,groebner --threads 1,2 --repeats 2 --checkpoint run --plots p";
    CHECK(shell.run(command + kStatuses).out ==
          "answered answered unavailable unavailable answered answered answered answered\n");
    shell.write("slip", "solve missing");
    CHECK(shell.run("clrp bench slip --engines groebner").status == 2);
    CHECK(shell
              .run("python3 -c 'import xml.dom.minidom as x; x.parse(\"p/solved.svg\"); "
                   "x.parse(\"p/threads.svg\")'")
              .status == 0);
    shell.write("paper.tex", R"(\documentclass{article}\begin{document}\input{table}\end{document})");
    CHECK(shell.run(command + " --format latex > table.tex && latex -halt-on-error paper.tex").status == 0);
    CHECK(shell
              .run(command + " --format csv | python3 -c 'import csv, sys; print({len(r) for r in "
                             "csv.reader(sys.stdin)})'")
              .out == "{26}\n");
  }

  TEST_CASE("an interrupted run keeps what it has, and a saved one is compared") {
    const Shell shell;
    shell.write("list", std::string("solve fano\n") + kEndless);
    const Outcome stopped = shell.run(R"(clrp bench list --repeats 1 --checkpoint run & id=$!
      until pgrep -P $id -f vamos > /dev/null; do sleep 0.02; done; kill $id; wait $id)");
    CHECK(stopped.status == 3);
    CHECK(has(stopped.out, "not run"));
    const std::string first_time = "grep -o 'wall_seconds\":.[0-9.]*' run | head -n 1";
    const std::string before = shell.run(first_time).out;
    shell.write("list", "solve fano\nsolve vamos\n");
    CHECK(shell.run(std::string("clrp bench list --repeats 2 --checkpoint run") + kStatuses).out ==
          "answered answered\n");
    shell.write("list", "solve fano --expect no\nsolve vamos\n");
    CHECK(shell.run(std::string("clrp bench list --only fano --checkpoint run") + kStatuses).out ==
          "wrong\n");
    shell.write("list", "solve fano --expect yes\nsolve vamos\n");
    CHECK(shell.run(std::string("clrp bench list --checkpoint run") + kStatuses).out ==
          "answered answered\n");
    CHECK(shell.run(first_time).out == before);
    CHECK(shell.run("clrp bench list --compare run --json | grep -c speed_up_interval").out == "3\n");
    CHECK(has(shell.run("clrp bench list --checkpoint run --time-limit 5").err,
              "run: it was measured under other limits"));
  }

  TEST_CASE("every question of the library is understood, and has its answer and its source") {
    const Shell shell;
    const Outcome outcome =
        shell.run("clrp bench --tier all --repeats 1 --time-limit 0.001 --json --quiet > run");
    CHECK(outcome.status == 0);
    CHECK(shell.run("clrp bench --write-library l && cat l/quick.txt l/hard.txt | grep -c '^[a-z]'").out ==
          shell.run("grep -c 'expected.*known_by' run").out);
    CHECK(has(shell.run("clrp bench --only 'ratio of the 5' --repeats 1").out, "1 of 1"));
    shell.write("l/quick.txt", "mine");
    CHECK(shell.run("clrp bench --write-library l").status == 2);
  }
}

}  // namespace
}  // namespace clrp::test
