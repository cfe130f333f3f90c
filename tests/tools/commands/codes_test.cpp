#include <doctest/doctest.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

const std::string kGolay = " --size 24 --rank 12 --dims 1 --distance 8";

TEST_SUITE("distance") {
  TEST_CASE("the Golay code comes with its weight enumerator, and verify holds it to its distance") {
    const Shell shell;
    CHECK(has(shell.run("clrp enumerate" + kGolay).out, "1 + 759 z^8 + 2576 z^12 + 759 z^16 + z^24"));
    CHECK(shell.run("clrp solve" + kGolay + " --json > r.json && clrp verify --size 24 r.json").status == 0);
    CHECK(shell.run("clrp verify --size 24 r.json --distance 9").status == 1);
    CHECK(shell.run("clrp verify --size 24 r.json --dual-distance 9").status == 1);
    CHECK(shell.run("sed s/759/758/ r.json > bad.json; clrp verify --size 24 bad.json").status == 1);
  }

  TEST_CASE("GUAVA finds the same distance, weights and group in each class") {
    const Outcome outcome = Shell().run(R"(
      clrp enumerate --size 7 --rank 3 --dims 1 --distance 3 --emit gap > c.g
      clrp enumerate --size 7 --rank 3 --dims 1 --distance 3 --json | python3 -c 'if 1:
        import json, sys
        for line in map(json.loads, sys.stdin):
            print(next(i for i, n in enumerate(line["weight_enumerator"]) if i and int(n)),
                  *line["weight_enumerator"], line["code_automorphisms"], "")' > ours
      gap -q -A -b --quitonbreak > theirs <<'END'
        Read("c.g");;
        for C in clrp.linear_codes do
          words := List(AsSSortedList(C), Support);
          order := Number(SymmetricGroup(7), g -> ForAll(words, word -> OnSets(word, g) in words));
          for x in Concatenation([MinimumDistance(C)], WeightDistribution(C), [order]) do Print(x, " "); od;
          Print("\n");
        od;
END
      grep -cx "4 1 0 0 0 7 0 0 0 168 " theirs; diff ours theirs)");
    INFO(outcome.err);
    CHECK(outcome.out == "1\n");
  }

  TEST_CASE("the statistics count the complete arcs") {
    // PG(2,11) has 21 classes of 7-arcs and of 8-arcs, of which 1 and 9 are complete (Sadeh).
    const std::string text =
        Shell()
            .run(
                "clrp enumerate --size 8 --rank 3 --dims 1 -q 11 --dual-distance 4 --count --json | "
                R"(python3 -c 'import json, sys
print([(l["classes"], l["complete"]) for l in json.load(sys.stdin)["stats"]["levels"] if l["size"] > 6])')")
            .out;
    CHECK(text == "[(21, 1), (21, 9)]\n");
  }

  TEST_CASE("Singleton's bound answers at once, and a run that is cut short gives no count") {
    const Shell shell;
    CHECK(has(shell.run("clrp solve --size 128 --rank 30 --dims 1 -q 251 --distance 100").out, "Singleton"));
    CHECK(has(shell.run("clrp enumerate --size 128 --rank 60 --dims 1 --distance 70 --count --json").out,
              R"("count":0)"));
    const Outcome stopped =
        shell.run("clrp enumerate --size 40 --rank 25 --dims 1 --distance 5 --count --json --time-limit 0.1");
    CHECK(stopped.status == 3);
    CHECK(!has(stopped.out, R"("count")"));
  }

  TEST_CASE("a file's constraints hold together with the distance") {
    const Shell shell;
    shell.write("line.clrp", "variables: a b c d\na b -> c d\n");
    // Four distinct points of a line need three elements.
    CHECK(shell.run("clrp solve line.clrp --dims 1 --rank 2 --distance 3").out.starts_with("No"));
    CHECK(shell.run("clrp solve line.clrp --dims 1 --rank 2 --distance 3 -q 3").out.starts_with("Yes"));
    CHECK(shell.run("clrp solve fano --distance 3").status == 2);
  }

  TEST_CASE("a limit on dimensions is no bound") {
    // Three copies of the whole space are such a code.
    for (const std::string command : {"solve", "enumerate --count"}) {
      const Outcome outcome = Shell().run("clrp " + command + " --size 3 --rank 65 --distance 3 --json");
      CHECK(outcome.status == 3);
      CHECK(has(outcome.out, R"("answer":"unknown","reason":"rank_limit")"));
    }
    CHECK(has(Shell().run("clrp solve --size 3 --rank 65 --dims 64 --distance 3").out, "Singleton"));
  }

  TEST_CASE("a code with open dimensions comes with a warning") {
    const std::string command = "clrp solve --size 7 --rank 4 --distance 3";
    CHECK(has(Shell().run(command).err, "--dims 1"));
    CHECK(Shell().run(command + " --dims 1").err.empty());
  }

  TEST_CASE("the bounds use the distance, and verify needs it for their proof") {
    const Shell shell;
    shell.write("free.clrp", "variables: a b c d\na b c -> d\n");
    // By Singleton's bound, length 4 and rank 3 leave a distance of 2.
    const std::string command = "clrp solve free.clrp --dims 1 --rank 3 --engine bounds --json --distance ";
    CHECK(has(shell.run(command + "3 | tee no.json").out, R"("holds_for":"all")"));
    CHECK(shell.run("clrp verify free.clrp no.json").status == 0);
    CHECK(shell.run("clrp verify free.clrp no.json --distance 2").status == 1);
    CHECK(shell.run(command + "2").status == 3);
  }
}

}  // namespace
}  // namespace clrp::test
