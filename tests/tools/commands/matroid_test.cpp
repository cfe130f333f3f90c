#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

std::string uniform_file(int rank, int size) {
  return fmt::format("elements: 1, ..., {}\nrank: {}\n", size, rank);
}

TEST_SUITE("tools") {
  TEST_CASE("fields gives the published characteristic sets, and verify checks their witnesses") {
    const Shell shell;
    for (const auto& [question, set] :
         std::vector<std::pair<std::string, std::string>>{{"fano", R"({"only":[2]})"},
                                                          {"non-fano", R"({"all_but":[2]})"},
                                                          {"non-pappus", R"({"only":[]})"},
                                                          {"pappus", R"({"all_but":[]})"},
                                                          {"fano-net --dims 1", R"({"only":[2]})"}}) {
      CAPTURE(question);
      CHECK(has(shell.run(fmt::format("clrp fields {} --json", question)).out, set));
    }
    CHECK(shell.run("clrp fields vamos --json | clrp verify vamos -").status == 0);
    CHECK(shell.run("clrp fields non-fano --json | tee r.json | clrp verify non-fano -").status == 0);
    CHECK(shell.run("clrp verify fano r.json").status == 1);
    CHECK(shell.run(R"(sed 's/"all_but":\[2\]/"only":[2]/' r.json | clrp verify non-fano -)").status == 1);
  }

  TEST_CASE("fields that is cut short says what is known, and names a missing Singular") {
    const Shell shell;
    const Outcome stopped = shell.run("clrp fields non-pappus --json --time-limit 0");
    CHECK(stopped.status == 3);
    CHECK(has(stopped.out, R"("at_most":{"all_but":[]})"));
    CHECK_FALSE(has(stopped.out, R"("characteristics")"));
    const Outcome missing = shell.run("PATH=/nowhere $(command -v clrp) fields non-pappus");
    CHECK(missing.status == 2);
    CHECK(has(missing.err, "singular"));
  }

  TEST_CASE("when Singular fails, the report has its message") {
    const Shell shell;
    // The real one, which reports an error and carries on; and one that gives up.
    REQUIRE(shell
                .run(R"sh(mkdir faulty dying
printf '#!/bin/sh\n(echo "no_such_thing + 1;"; cat) | %s "$@"\n' "$(command -v Singular)" >faulty/Singular
printf '#!/bin/sh\necho "no more memory" >&2; exit 14\n' >dying/Singular
chmod +x */Singular)sh")
                .status == 0);
    for (const std::string command :
         {"clrp fields non-pappus", "clrp solve butterfly --dims 1 --engine groebner"}) {
      for (const char* form : {"", " --json"}) {
        const Outcome faulty = shell.run("PATH=$PWD/faulty:$PATH " + command + form);
        INFO(faulty.out, faulty.err);
        CHECK(faulty.status == 3);
        CHECK(has(faulty.out, "`no_such_thing` is not defined"));
      }
      CHECK(has(shell.run("PATH=$PWD/dying:$PATH " + command).out, "Singular: no more memory"));
    }
  }

  TEST_CASE("uniform matroids, thresholds and combination networks get their classical codes") {
    const Shell shell;
    shell.write("u", uniform_file(50, 128));
    for (const std::string question :
         {"u --field 127", "threshold-3-of-24 --dims 1 --field 29", "combination-24-3 --dims 1 --field 23"}) {
      CAPTURE(question);
      CHECK(has(shell.run("clrp solve --json " + question).out, "a classical code"));
    }
    CHECK(shell.run("clrp solve u --field 127 --json | clrp verify u -").status == 0);
  }

  TEST_CASE("searches on a matroid resume from their checkpoints") {
    const Shell shell;
    const auto resumed = [&](const std::string& command) {
      Outcome outcome = shell.run(command + " --time-limit 0.001");
      for (double seconds = 0.01; seconds < 200 && outcome.status == 3; seconds *= 2)
        outcome = shell.run(fmt::format("{} --time-limit {}", command, seconds));
      return outcome.out;
    };
    // An arc in a plane of odd order q has at most q + 1 points (Bose).
    shell.write("arc", uniform_file(3, 15));
    CHECK(has(resumed("clrp solve arc --field 13 --json --checkpoint a"), R"("answer":"no")"));
    // The points after the first three are any others of the line.
    shell.write("line", uniform_file(2, 8));
    CHECK(has(resumed("clrp enumerate line --field 31 --up-to projective --count --json --checkpoint b"),
              fmt::format(R"("count":{})", 29 * 28 * 27 * 26 * 25)));
  }

  TEST_CASE("a matroid's script has one matrix with the user's labels") {
    const Shell shell;
    shell.write("m", "elements: a b c$\nrank: 2\n");
    CHECK(has(shell.run("clrp solve m --emit sage").out,
              "A = matrix(F, 2, 3, [[1, 0, 1], [0, 1, 1]])\nM = Matroid(groundset=[\"a\", \"b\", \"c$\"]"));
    CHECK(has(shell.run("clrp solve m --emit oscar").out, R"("c\$")"));
    CHECK(has(shell.run("clrp solve m --emit macaulay2").out, "matrix(F, {{1, 0, 1}, {0, 1, 1}})"));
    CHECK(has(shell.run("(clrp solve m --emit gap; echo 'Print(RankMat(A));') | gap -q -b -A").out, "2"));
  }
}

}  // namespace
}  // namespace clrp::test
