#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

#include "search/machinery/run/control.h"
#include "tests/support/long_commands.h"
#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

constexpr int kKilled = 128 + 9;

/// Kills runs of the command at random moments, twenty or more, and resumes them. `view` prints what must
/// come out as in a run with no checkpoint, whose view is returned.
std::string expect_same_after_kills(const std::string& command, const std::string& view) {
  const Shell shell;
  const Clock::time_point start = Clock::now();
  REQUIRE(shell.run(command + " > out").status == 0);
  const double seconds = seconds_since(start);
  std::string expected = shell.run(view).out;

  Random random(73);
  for (int kills = 0; kills < 20;) {
    REQUIRE(shell.run("rm -f ck* out list").status == 0);
    int status = kKilled;
    for (int run = 0; status == kKilled; ++run) {
      const double delay = run < 10 ? seconds * random.between(5, 25) / 100 : 600;
      status = shell
                   .run(fmt::format(
                       "timeout -s KILL {:.4f} {} -j {} --checkpoint ck --checkpoint-interval 0.003 > out",
                       delay, command, random.between(1, 3)))
                   .status;
      kills += status == kKilled ? 1 : 0;
    }
    REQUIRE(status == 0);
    REQUIRE(shell.run(view).out == expected);
  }
  return expected;
}

void expect_refusal(const Shell& shell, const std::string& command, std::string_view cause) {
  const std::string before = shell.read("ck");
  const Outcome outcome = shell.run(command + " --checkpoint ck");
  INFO(outcome.err);
  CHECK(outcome.status == 2);
  CHECK(has(outcome.err, cause));
  CHECK(shell.read("ck") == before);
}

TEST_SUITE("checkpoints") {
  TEST_CASE("a refutation survives kills") {
    CHECK(has(expect_same_after_kills(kRefutation, R"(grep -o '"answer":"[a-z]*"' out)"), kSaysNo));
  }

  TEST_CASE("a listing survives kills, in a file or on standard output") {
    const std::string listing = expect_same_after_kills(kMatroids + " --output list", "cat list");
    CHECK(std::ranges::count(listing, '\n') == kMatroidCount);
    CHECK(has(expect_same_after_kills("clrp enumerate --size 10 --singletons 0,1 --rank 0..10 --up-to strong",
                                      "cat out"),
              "2297 strong classes"));
  }

  TEST_CASE("a region survives kills") {
    CHECK(has(expect_same_after_kills("clrp region hn1 --max-dim 4", "grep '>=' out"),
              "R4 + R5 >= w1 + w2 + w3"));
    CHECK(
        has(expect_same_after_kills("clrp region non-fano-net --outer shannon -q 3", "grep '>=' out"), ">="));
  }

  TEST_CASE("a signal or the time limit saves at once") {
    const std::string once_listing = " & until [[ -s list || -z $(jobs -r) ]]; do sleep 0.01; done; ";
    for (const std::string& stopped :
         {once_listing + "kill -INT $!; wait $!", once_listing + "kill -TERM $!; wait $!",
          std::string(" --time-limit 0.5")}) {
      CAPTURE(stopped);
      const Shell shell;
      const std::string command = kEndlessListing + " -o list --checkpoint ck --checkpoint-interval 1000";
      REQUIRE(shell.run(command + stopped).status == 3);
      const std::string saved = shell.read("ck");
      const std::string listed = shell.read("list");
      CHECK(shell.run(command + " --time-limit 0").status == 3);
      CHECK(shell.read("list") == listed);
      CHECK(shell.read("ck") == saved);
      CHECK(shell.run(kEndlessListing + " --checkpoint fresh --time-limit 0").out.empty());
      CHECK(shell.read("fresh").size() < saved.size());
    }
  }

  TEST_CASE("a script for GAP gets one header and one footer") {
    const Shell shell;
    const std::string command = "clrp enumerate example-1 --emit gap";
    const std::string expected = shell.run(command).out;
    CHECK(shell.run(command + " -o list --checkpoint ck --time-limit 0").status == 3);
    for (int run = 0; run < 2; ++run) {
      CHECK(shell.run(command + " -o list --checkpoint ck").status == 0);
      CHECK(shell.read("list") == expected);
    }
  }

  TEST_CASE("a damaged or foreign checkpoint is refused and left untouched") {
    const Shell shell;
    const std::string command = "clrp solve fano-net --dims 1 --engine direct";
    REQUIRE(shell.run(command + " --checkpoint ck").status == 0);
    const std::string sound = shell.read("ck");
    expect_refusal(shell, command + " --field 3", "another question");
    expect_refusal(shell, command + " --at-most", "another question");
    expect_refusal(shell, "clrp solve non-fano-net --dims 1 --engine direct", "fano-net over GF(2)");
    expect_refusal(shell, "clrp enumerate fano-net --dims 1 --count", "another question");
    for (std::size_t place = 0; place < sound.size(); place += 11) {
      std::string flipped = sound;
      flipped[place] ^= 4;
      for (const std::string& damaged : {flipped, sound.substr(0, place)}) {
        shell.write("ck", damaged);
        expect_refusal(shell, command, "damaged");
      }
    }
    shell.write("ck", "clrp checkpoint 2\n");
    expect_refusal(shell, command, "later version");
    CHECK(shell.run(command + " --checkpoint /dev/null").status == 2);
    CHECK(shell.run(command + " --checkpoint nowhere/ck").status == 2);
    CHECK(shell.run("clrp solve fano-net --dims 1 --engine bounds --checkpoint new").status == 2);
  }

  TEST_CASE("a listing that is not the checkpoint's is refused") {
    const Shell shell;
    const std::string command = "clrp enumerate example-1 --json";
    REQUIRE(shell.run(command + " -o list --checkpoint ck").status == 0);
    expect_refusal(shell, command, "does not hold them");
    expect_refusal(shell, command + " -o ck", "the same file");
    const std::string altered = " " + shell.read("list");
    shell.write("list", altered);
    expect_refusal(shell, command + " -o list", "does not hold them");
    CHECK(shell.read("list") == altered);
  }
}

}  // namespace
}  // namespace clrp::test
