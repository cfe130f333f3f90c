#include <doctest/doctest.h>

#include <regex>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("checkpoints") {
  TEST_CASE("a batch goes on where it was stopped, and the last run prints all") {
    const Shell shell;
    // The path has ratio 3/2 and the triangle 1.
    shell.write("lines", "CU\nnot a graph!\nBw\nCU\n");
    const std::string command = "clrp ratio - --format graph6 -j 2";
    const Outcome unbroken = shell.run(command + " < lines");
    REQUIRE(unbroken.status == 2);
    REQUIRE(has(unbroken.out, "3: 1 "));

    const Outcome stopped = shell.run("mkfifo in; " + command + R"( --checkpoint ck < in > out &
        exec 3> in; head -n 3 lines >&3
        until [[ $(wc -l < out) == 3 || -z $(jobs -r) ]]; do sleep 0.01; done; kill -TERM $!; wait $!)");
    CHECK(stopped.status == 3);
    CHECK(shell.read("ck.answers") == shell.read("out"));

    const Outcome other = shell.run("tac lines | " + command + " --checkpoint ck");
    CHECK(other.status == 2);
    CHECK(other.out.empty());
    CHECK(has(other.err, "first 3 lines"));
    CHECK(has(shell.run(command + " --csv --checkpoint ck < lines").err, "another question"));
    for (int run = 0; run < 2; ++run) {
      const Outcome resumed = shell.run(command + " --checkpoint ck < lines");
      CHECK(resumed.status == 2);
      CHECK(resumed.out == unbroken.out);
      // The bad line is not read again.
      CHECK(resumed.err.empty());
    }
  }

  TEST_CASE("fields and prove answer from their checkpoints") {
    const Shell shell;
    REQUIRE(shell.run("clrp fields non-fano --checkpoint fields > first").status == 0);
    const Outcome without_singular =
        shell.run("PATH=$(dirname $(command -v clrp)) clrp fields non-fano --checkpoint fields");
    CHECK(without_singular.out == shell.read("first"));
    CHECK(shell.run("clrp fields fano --checkpoint fields").status == 2);

    for (const std::string claim : {"'I(X;Z) <= I(X;Y)' --given X/Y/Z", "'I(A;B|C) <= I(A;B)'"}) {
      REQUIRE(shell.run("rm -f ck; clrp prove " + claim + " --checkpoint ck > first").status == 0);
      CHECK(shell.run("clrp prove " + claim + " --checkpoint ck --time-limit 0").out == shell.read("first"));
    }
    CHECK(shell.run("clrp prove 'I(A;B) <= I(A;B|C)' --checkpoint ck").status == 2);
  }

  TEST_CASE("a census writes the keys that any other batch does") {
    const Shell shell;
    // U(2,4), and the same with a parallel pair.
    shell.write("lines", "******\n0*****\n");
    const auto keys_of = [&](const std::string& flags) {
      const std::string out =
          shell.run("clrp solve lines --format bases --size 4 --rank 2 --json" + flags).out;
      return std::regex_replace(out, std::regex(R"re("seconds":[^,]*,|"work":\{[^}]*\},|"nodes":\d+)re"), "");
    };
    CHECK(has(keys_of(""), R"("answer":"no")"));
    CHECK(has(keys_of(""), R"("answer":"yes")"));
    CHECK(keys_of("") == keys_of(" --engine direct"));
  }
}

}  // namespace
}  // namespace clrp::test
