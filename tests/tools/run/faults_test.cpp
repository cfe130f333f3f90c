#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

#include "io/report/progress_text.h"
#include "tests/support/long_commands.h"
#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

void expect_no_answer(const Outcome& outcome) {
  INFO(outcome.out, outcome.err);
  CHECK(outcome.status == 3);
  CHECK_FALSE(has(outcome.out, kSaysNo));
  CHECK_FALSE(has(outcome.out, R"("count")"));
  CHECK_FALSE(has(outcome.out, R"("rays")"));
}

TEST_SUITE("tools") {
  TEST_CASE("the memory limit ends a run as unknown, and a run with more resumes it") {
    const Shell shell;
    for (const std::string& command :
         {kRefutation, kMatroids + " --count", std::string("clrp region hn1 --max-dim 2 --json")}) {
      const Outcome stopped = shell.run("rm -f ck; " + command + " --checkpoint ck --memory-limit 1M");
      expect_no_answer(stopped);
      CHECK(has(stopped.out, "memory"));
      CHECK(shell.run(command + " --checkpoint ck --memory-limit 1.5TiB").status == 0);
    }
    CHECK(has(shell.run(kRefutation + " --memory-limit lots").err, "--memory-limit"));
  }

#ifndef __SANITIZE_ADDRESS__  // it reserves terabytes of address space
  TEST_CASE("one large table cannot pass the memory limit") {
    const Shell shell;
    // Without a limit, this takes 100 MiB within a few steps. The peak is the kernel's figure.
    shell.write("peak.py", R"(import resource, subprocess, sys
status = subprocess.call(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak >> (20 if sys.platform == "darwin" else 10), file=open("peak", "w"))
sys.exit(status))");
    for (const int mebibytes : {30, 70}) {
      const Outcome stopped =
          shell.run(fmt::format("python3 peak.py clrp solve fano-net --dims 3 --field 3 --engine orbits -j 1 "
                                "--json --memory-limit {}M",
                                mebibytes));
      expect_no_answer(stopped);
      CHECK(has(stopped.out, "out_of_memory"));
      CHECK(std::stoi(shell.read("peak")) <= mebibytes + 4);
    }
  }

  TEST_CASE("a failed allocation ends a run cleanly, and its checkpoint is sound") {
    const Shell shell;
    const std::string command = kMatroids + " --count --up-to strong -j 2 --checkpoint ck";
    int failures = 0;
    Outcome outcome{3};
    for (int mebibytes = 16; outcome.status != 0 && mebibytes < 4096; mebibytes += 1 + (mebibytes / 8)) {
      // A thread that cannot reserve its own heap gets each block from the system, which takes minutes.
      outcome = shell.run(
          fmt::format("ulimit -v {}; MALLOC_ARENA_MAX=1 timeout -s KILL 60 {}", mebibytes << 10, command));
      if (outcome.status == 0 || outcome.status == 127) continue;  // 127: the libraries did not fit
      expect_no_answer(outcome);
      ++failures;
    }
    CHECK(failures > 0);
    CHECK(has(outcome.out, fmt::format(R"("count":{},)", kMatroidCount)));
  }
#endif

  TEST_CASE("a full disk keeps the last good checkpoint") {
    const Shell shell;
    const std::string command = kMatroids + " -o list --checkpoint ck --checkpoint-interval 0.003";
    const Outcome full = shell.run("ulimit -f 500; " + command);
    expect_no_answer(full);
    CHECK(has(full.err, "cannot write list"));

    const std::string saved = shell.read("ck");
    CHECK(has(shell.run("(ulimit -f 0; " + command + " 2>&1; echo status $?) | cat").out, "status 3"));
    CHECK(shell.read("ck") == saved);

    CHECK(shell.run(command).status == 0);
    CHECK(shell.read("list") == shell.run(kMatroids).out);
    CHECK(shell.run("clrp solve fano-net --dims 1 > /dev/full").status == 3);
  }

  TEST_CASE("a closed pipe ends a run, even one that has nothing to print yet") {
    const Shell shell;
    CHECK(shell.run(kEndlessListing + " | head -1; exit ${PIPESTATUS[0]}").status == 3);
    const Outcome silent = shell.run(kEndlessSearch + " --checkpoint ck | true; exit ${PIPESTATUS[0]}");
    CHECK(silent.status == 3);
    CHECK(has(silent.err, "goes on from ck"));
  }

  TEST_CASE("progress is plain lines in a log, one line on a terminal, and nothing if quiet") {
    const Shell shell;
    const std::string command = kEndlessSearch + " -j 1 --time-limit 1.8";
    CHECK(
        shell.run(fmt::format("{0} 2> log & {0} --quiet 2> quiet & script -qc '{0}' terminal; wait", command))
            .status == 0);
    CHECK(has(shell.read("log"), "clrp: 0:01 depth "));
    CHECK(has(shell.read("log"), " MiB\n"));
    CHECK_FALSE(has(shell.read("log"), "\r"));
    CHECK(has(shell.read("terminal"), " MiB\x1b[K\r"));
    CHECK(shell.read("quiet").empty());
  }

  TEST_CASE("the progress line rounds its figures") {
    CHECK(io::describe_progress({3725, "level 8 of 9", "classes", 1'254'000, 999'900.0, 48 << 20, 170.0}) ==
          "1:02:05 level 8 of 9: 1.25M classes, 1M/s, 48 MiB, about 3 min left");
    CHECK(io::describe_progress({2, "linear program"}) == "0:02 linear program: 0 MiB");
  }
}

}  // namespace
}  // namespace clrp::test
