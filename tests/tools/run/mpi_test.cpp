#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>

#include "tests/support/long_commands.h"
#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

/// OpenMPI leaks. Shared memory is all that one machine needs, and it starts quickest.
std::string on_ranks(int ranks, const std::string& command) {
  return fmt::format(
      "ASAN_OPTIONS=detect_leaks=0 timeout 300 mpirun --allow-run-as-root --oversubscribe --mca pml ob1 "
      "--mca btl self,vader --mca odls_base_sigkill_timeout 0 -n {} {}",
      ranks, command);
}

/// Kills one rank, `delay` seconds after rank 0 has first saved. Returns false if the run had ended by then.
bool kill_a_rank(const Shell& shell, const std::string& command, int ranks, int victim, double delay) {
  shell.write("rank.sh", "echo $$ > pid.$OMPI_COMM_WORLD_RANK; exec " + command);
  return shell
             .run(fmt::format(R"(touch started; {} > out &
      until [[ ck -nt started || -z $(jobs -r) ]]; do sleep 0.002; done
      sleep {:.4f}; kill -KILL $(< pid.{}); wait $!)",
                              on_ranks(ranks, "sh rank.sh"), delay, victim))
             .status != 0;
}

/// `view` must print `expected` after each run that ends.
void expect_after_killed_ranks(const std::string& command, const std::string& view,
                               const std::string& expected) {
  const Shell shell;
  const std::string saving = command + " -j 1 --checkpoint ck --checkpoint-interval 0.003";
  Random random(74);
  for (int kills = 0; kills < 10;) {
    REQUIRE(shell.run("rm -f ck* out list").status == 0);
    for (int run = 0; run < 5; ++run, ++kills) {
      const int ranks = random.between(2, 4);
      if (!kill_a_rank(shell, saving, ranks, random.below(ranks), random.below(30) / 1000.0)) break;
    }
    const Outcome last = shell.run(on_ranks(random.between(1, 3), saving) + " > out");
    INFO(last.err);
    REQUIRE(last.status == 0);
    REQUIRE(shell.run(view).out == expected);
  }
}

TEST_SUITE("mpi") {
  TEST_CASE("1, 2 and 4 ranks agree") {
    const Shell shell;
    const std::string listing = shell.run(kMatroids + " | sort").out;
    CHECK(std::ranges::count(listing, '\n') == kMatroidCount);
    const std::string region = "clrp region hn1 --max-dim 3";
    for (const int ranks : {1, 2, 4}) {
      CAPTURE(ranks);
      const Outcome refuted = shell.run(on_ranks(ranks, kRefutation));
      INFO(refuted.err);
      CHECK(refuted.status == 0);
      CHECK(has(refuted.out, kSaysNo));
      CHECK(std::ranges::count(refuted.out, '\n') == 1);
      CHECK(shell.run(on_ranks(ranks, kMatroids) + " | sort").out == listing);
      CHECK(has(shell.run(on_ranks(ranks, kMatroids + " --up-to strong --count")).out,
                fmt::format(R"("count":{},)", kMatroidCount)));
      CHECK(shell.run(on_ranks(ranks, region) + " | grep '>='").out ==
            shell.run(region + " | grep '>='").out);
    }
  }

  TEST_CASE("ranks share the sparse model's tree") {
    // Bush (1952): an MDS code of dimension 2 has at most q + 1 coordinates.
    const std::string solve = "clrp solve --dims 1 --model sparse --engine direct --json ";
    CHECK(has(Shell().run(on_ranks(3, solve + "combination-9-2 --field 7")).out, kSaysNo));
    CHECK(has(Shell().run(on_ranks(2, solve + "combination-32-2 --field 31")).out, R"("answer":"yes")"));
  }

  TEST_CASE("ranks share the lines of a batch, and the bounds run beside their search") {
    const Shell shell;
    std::string rows = "name,A,B,AB,C,AC,BC,ABC\n";
    for (int i = 0; i < 1500; ++i)
      rows += fmt::format("row{},1,1,2,1,2,2,{}\n", i, i == 700 ? 9 : 2 + (i % 2));
    shell.write("rows", rows);
    shell.write("graphs", "CU\nBw\nCF\n");
    for (const std::string command : {"clrp solve rows --format ranks -j 1", "clrp ratio graphs -j 1"}) {
      const Outcome alone = shell.run(command);
      for (const char* flags : {"", " --checkpoint ck", " --checkpoint ck"}) {
        const Outcome shared = shell.run(on_ranks(3, command + flags));
        CHECK(shared.status == alone.status);
        CHECK(shared.out == alone.out);
      }
      REQUIRE(shell.run("rm ck ck.answers").status == 0);
    }
    CHECK(has(shell.run(on_ranks(2, "clrp solve vamos --field 251 --json")).out, R"("reason":"ingleton")"));
  }

  TEST_CASE("a yes, a limit or bad input ends all ranks") {
    const Shell shell;
    // The rest of this tree would take years.
    const std::string easy_yes = "clrp solve fano-net --dims 4 --field 4 --engine direct --json";
    CHECK(shell.run(on_ranks(3, easy_yes) + " | clrp verify fano-net -").status == 0);
    const Outcome late = shell.run(on_ranks(3, kEndlessSearch + " --time-limit 0.2"));
    CHECK(late.status == 3);
    CHECK(has(late.out, R"("answer":"unknown")"));
    CHECK(shell.run(on_ranks(2, "clrp solve nothing-of-this-name")).status == 2);
    CHECK(shell.run("CLRP_MPI=0 " + on_ranks(2, "clrp --version") + " | grep -c clrp").out == "2\n");
  }

  TEST_CASE("a run survives the kill of one rank, and resumes on another number") {
    expect_after_killed_ranks(kRefutation, R"(grep -o '"answer":"[a-z]*"' out)", kSaysNo + "\n");
    expect_after_killed_ranks(kMatroids + " -o list", "sort list", Shell().run(kMatroids + " | sort").out);
  }
}

}  // namespace
}  // namespace clrp::test
