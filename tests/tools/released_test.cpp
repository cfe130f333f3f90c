// The files in tests/released/ were written by the releases themselves, and are never regenerated.
#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/long_commands.h"
#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

std::string in_release(int release, const std::string& command, int status = 0) {
  const Outcome outcome = Shell().run(
      fmt::format("cp -r '{}/tests/released/{}/'* . && {}", CLRP_SOURCE_FOLDER, release, command));
  INFO(command, outcome.err);
  CHECK(outcome.status == status);
  return outcome.out;
}

TEST_SUITE("released") {
  TEST_CASE("the checkpoints of release 1 resume") {
    const auto resume = [](const std::string& name, const std::string& command) {
      return in_release(1, command + " --checkpoint " + name);
    };
    CHECK(has(resume("refutation", kRefutation), kSaysNo));
    CHECK(has(resume("code", "clrp solve vamos-net-itap --dims 5,5,5,5,6,6,6,6 --engine direct"), "Yes"));
    CHECK(
        has(resume("count", "clrp enumerate --size 12 --singletons 0,1 --rank 0..12 --count"), "24034 weak"));
    CHECK(has(resume("strong", "clrp enumerate --size 7 --singletons 0,1 --rank 0..7 -q 3 --up-to strong"),
              "Class 216\n"));
    CHECK(has(resume("region", "clrp region hn1 --max-dim 3"), "R4 + R5 + 2 R6 >= w1 + 2 w2 + 2 w3"));
    CHECK(has(resume("rays", "clrp region non-fano-net --outer shannon -q 3 --json"), R"("tight":true)"));
  }

  TEST_CASE("each kind of job and note of release 2 resumes") {
    const auto resume = [](const std::string& name, const std::string& command, int status = 0) {
      return in_release(2, fmt::format("clrp {} --json --checkpoint checkpoints/{}", command, name), status);
    };
    CHECK(has(resume("dense", "solve vamos-net-itap --dims 1 --field 47 --engine direct"), kSaysNo));
    CHECK(has(resume("sparse", "solve vamos-net-itap --dims 1 --field 13 --engine direct --model sparse"),
              kSaysNo));
    CHECK(has(resume("matroid", "solve vamos --field 61 --engine direct"), kSaysNo));
    CHECK(has(resume("after-bounds", "solve vamos-net-itap --dims 1 --field 47 --bounds shannon"), kSaysNo));
    // Coolsaet and Sticker's count of the 10-arcs in PG(2,17).
    CHECK(has(resume("arcs", "enumerate --size 10 --rank 3 --dims 1 --field 17 --dual-distance 4 --count"),
              R"("count":21064)"));
    CHECK(has(resume("class-region", "region hn1 --max-dim 4 --outer shannon"), R"("tight":true)"));
    CHECK(has(resume("keyed-rays", "region secure-relay --outer shannon -q 3"), R"("tight":true)"));
    // Tian's curve.
    CHECK(has(resume("curve", "tradeoff storage-4-3-3"),
              R"("inner":[["1/3","1/3"],["3/8","1/4"],["1/2","1/6"]])"));
    CHECK(has(resume("ratio", "ratio graph.clrp"), R"("lower":"8/5","upper":"8/5")"));
    CHECK(has(resume("pricing", "ratio graph.clrp --engine parts"), R"("lower":"8/5","upper":"8/5")"));

    const std::string projective = "enumerate pappus --field 101 --up-to projective --count";
    const std::string unbroken = in_release(2, fmt::format("clrp {} | grep -o '^[0-9]* '", projective));
    CHECK(has(resume("projective", projective), fmt::format(R"("count":{},)", std::stoi(unbroken))));

    // Over GF(3) the Fano network falls short of its bound, so this never ends. With no time for any search,
    // the saved codes still give the region of the scalar ones.
    const std::string rays = resume("rays", "region fano-net --outer shannon -q 3 --time-limit 0", 3);
    CHECK(has(
        rays,
        in_release(
            2, R"(clrp region fano-net --max-dim 1 -q 3 --json | grep -oP '"rays":.*?\]\]' | tr -d '\n')")));
  }

  TEST_CASE("a result of each command of release 2 verifies") {
    for (const char* words :
         {"fano-net results/code.json", "vamos results/proof.json", "--size 7 results/distance.json",
          "rows.txt results/batch.json --format ranks", "example-1 results/classes.json",
          "non-fano results/fields.json", "hn1 results/region.json", "butterfly results/outer.json",
          "fano-net results/open-region.json", "cycle-5 results/ratio.json", "graphs.g6 results/ratios.json",
          "zhang-yeung.clrp results/proved.json", "false-claim.clrp results/refuted.json",
          "caching-2-2 results/curve.json"})
      CHECK(has(in_release(2, fmt::format("clrp verify {}", words)), "Valid"));
    CHECK(has(in_release(2, "clrp verify fano-net results/search.json", 2), "a no by search"));
    CHECK(has(in_release(2, "clrp verify example-1 results/count.json", 2), "\"count\""));
  }
}

}  // namespace
}  // namespace clrp::test
