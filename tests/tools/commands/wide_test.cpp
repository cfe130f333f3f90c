#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/shell.h"
#include "tests/support/wide_networks.h"

namespace clrp::test {
namespace {

/// The Fano network, which needs characteristic 2, and 60 edges that do not matter.
std::string padded_fano(const Shell& shell) {
  std::string text = shell.run("clrp catalog fano-net").out;
  for (int i = 0; i < 60; ++i)
    text += fmt::format("edges: P{0}\nX1 X2 {1} -> P{0}\n", i, i == 0 ? "X4" : fmt::format("P{}", i - 1));
  return text;
}

TEST_SUITE("tools") {
  TEST_CASE("a wide no names the part that is impossible") {
    const Shell shell;
    shell.write("net", padded_fano(shell));
    const std::string out = shell.run("clrp solve net --dims 1 --field 3 --json").out;
    CHECK(has(out, R"("core":["X1","X2","X3","X4","X5","X6","X7"])"));
    CHECK(has(out, R"("model":"sparse")"));
    CHECK(shell.run("clrp solve net --dims 2 --json | clrp verify net -").status == 0);
    CHECK(has(shell.run("clrp draw net --dims 1").out, "P59"));
  }

  TEST_CASE("a part settles a problem whose rank could pass the limit") {
    // Any two of four parties need an MDS code of length 5, which GF(3) does not have.
    std::string text = "parties: P0, ..., P39\n";
    for (int a = 0; a < 40; ++a) {
      for (int b = 0; b < a; ++b) text += a % 4 == b % 4 ? "" : fmt::format("authorized: P{} P{}\n", a, b);
    }
    const Shell shell;
    shell.write("scheme", text);
    CHECK(has(shell.run("clrp solve scheme --dims 1 --field 3 --json").out, R"("answer":"no")"));
    CHECK(has(shell.run("clrp solve scheme --dims 1 --field 4 --json").out, R"("answer":"yes")"));
  }

  TEST_CASE("a proof on a part is a proof for the whole") {
    // A path of four parties has no ideal scheme (Benaloh and Leichter).
    std::string text = "parties: P0, ..., P23\n";
    for (int i = 0; i < 23; ++i) text += fmt::format("authorized: P{} P{}\n", i, i + 1);
    const Shell shell;
    shell.write("path", text);
    CHECK(has(shell.run("clrp solve path --dims 1 --engine bounds --json | tee r.json").out,
              R"("holds_for":"all")"));
    CHECK(shell.run("clrp verify path r.json").status == 0);
  }

  TEST_CASE("a command that cannot take a wide problem names its limit") {
    for (const std::string command :
         {"enumerate", "region", "solve --engine orbits", "solve --model dense"}) {
      const Outcome outcome = Shell().run("clrp " + command + " caching-2-4 --dims 1");
      INFO(command, ": ", outcome.err);
      CHECK(outcome.status == 2);
      CHECK(has(outcome.err, "20"));
    }
  }

  TEST_CASE("a wide search resumes from its checkpoint") {
    // There is no [q + 2, 2] MDS code, and the walk needs several runs to show it.
    const Shell shell;
    const std::string command =
        "clrp solve combination-9-2 --dims 1 --field 7 --model sparse --engine direct --json --checkpoint "
        "saved";
    Outcome outcome = shell.run(command + " --time-limit 0.001");
    CHECK(outcome.status == 3);
    for (double seconds = 0.05; seconds < 200 && outcome.status == 3; seconds *= 2)
      outcome = shell.run(fmt::format("{} --time-limit {}", command, seconds));
    INFO(outcome.err);
    CHECK(has(outcome.out, R"("answer":"no")"));
  }

  TEST_CASE("the families have their published answers") {
    const Shell shell;
    const auto says_yes = [&](const std::string& question) {
      const Outcome outcome = shell.run("clrp solve --at-most --json " + question);
      REQUIRE(outcome.status == 0);
      return has(outcome.out, R"("answer":"yes")");
    };
    // The minimum-bandwidth point of Dimakis et al., and one symbol past their cut-set bound.
    CHECK(says_yes("storage-5-4-4 --dims 10,4x5,1x20"));
    CHECK_FALSE(says_yes("storage-5-4-4 --dims 11,4x5,1x20"));
    // Maddah-Ali and Niesen: M = 1 and R = 1/2 for two files and two users.
    CHECK(says_yes("caching-2-2 --dims 2x4,1x4"));
    // The pentagon has minimum rank 3, and broadcast rate 5/2.
    CHECK_FALSE(says_yes("index-cycle-5 --dims 1x5,2"));
    CHECK(says_yes("index-cycle-5 --dims 2x5,5"));
  }

  TEST_CASE("the capacity of a multicast is its least cut, with a code and a proof") {
    const Shell shell;
    // Three disjoint paths, with four links out of the source and five into the sink.
    std::string links;
    for (const std::string path : {"a", "b", "c"}) {
      links += fmt::format("s -> {0}0; {0}9 -> t;", path);
      for (int i = 0; i < 9; ++i) links += fmt::format("{0}{1} -> {0}{2};", path, i, i + 1);
    }
    shell.write("net.dot", "digraph { " + links + " s -> a0; b9 -> t; c9 -> t }");
    CHECK(has(shell.run("clrp ratio net.dot --json | tee r.json").out, R"("lower":"3","upper":"3")"));
    CHECK(shell.run("clrp verify net.dot r.json").status == 0);
    CHECK(has(shell.run("clrp draw net.dot --code r.json").out, "b9"));
  }
}

}  // namespace
}  // namespace clrp::test
