#include <doctest/doctest.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

TEST_SUITE("prove") {
  TEST_CASE("prove takes a claim from the command line or a file, and verify checks either answer") {
    const Shell shell;
    const std::string claim = "'I(X;Z) <= I(X;Y)' ";
    CHECK(shell.run("clrp prove " + claim + "--given X/Y/Z").out.starts_with("Proved:"));
    CHECK(shell.run("clrp prove " + claim + "--given X/Y/Z --json > yes.json").status == 0);
    CHECK(shell.run("clrp prove " + claim + "--json > no.json").status == 0);
    CHECK(has(shell.read("no.json"), R"("answer":"refuted")"));
    CHECK(shell.run("clrp verify " + claim + "yes.json --given X/Y/Z").status == 0);
    CHECK(shell.run("clrp verify " + claim + "yes.json").status == 1);
    CHECK(shell.run("clrp verify " + claim + "no.json").status == 0);
    CHECK(shell.run("clrp verify " + claim + "no.json --given X/Y/Z").status == 1);

    shell.write("both", "A B -> C\nprove: H(A,B,C) = H(A,B)\n");
    CHECK(has(shell.run("clrp prove both --json | tee r.json").out, "further_proofs"));
    CHECK(shell.run("clrp verify both r.json").status == 0);
    CHECK(shell.run(R"(echo '{"answer":"proved"}' | clrp verify both -)").status == 1);
    CHECK(has(shell.run("clrp prove butterfly").err, "there is no claim"));
  }

  TEST_CASE("a proof for linear codes cannot be passed off as one for all") {
    const Shell shell;
    shell.write("ingleton", "prove: I(A;B) <= I(A;B|C) + I(A;B|D) + I(C;D)\n");
    CHECK(has(shell.run("clrp prove ingleton --json | tee r.json").out, R"("holds_for":"linear")"));
    CHECK(shell.run(R"(sed 's/"linear"/"all"/' r.json | clrp verify ingleton -)").status == 1);
  }

// Its programs take minutes under the sanitizers, which see the same code on Zhang and Yeung's inequality.
#ifndef __SANITIZE_ADDRESS__
  TEST_CASE("the copy lemma rules out the Vamos matroid for all codes") {
    // Matus showed this with Zhang and Yeung's inequality.
    const Shell shell;
    const std::string out =
        shell.run("clrp solve vamos --engine bounds --bounds copy --json | tee r.json").out;
    CHECK(has(out, R"("reason":"copy","holds_for":"all")"));
    CHECK(shell.run("clrp verify vamos r.json").status == 0);
    CHECK(shell.run("clrp solve vamos --engine bounds --bounds shannon").status == 3);
  }
#endif

  TEST_CASE("proofs compile as LaTeX, whatever the names") {
    const Shell shell;
    shell.write("claim",
                "variables: a_b X1 \\input é^~\nprove: 2 I(\\input;é^~) <= I(a_b;X1) + I(a_b;\\input,é^~) + "
                "3 I(\\input;é^~|a_b) + I(\\input;é^~|X1)\n");
    for (const std::string command : {"prove claim", "prove claim --bounds common", "ratio cycle-5",
                                      "tradeoff caching-2-2", "solve vamos"}) {
      const Outcome outcome = shell.run(
          "clrp " + command + " --emit latex > proof.tex && pdflatex -halt-on-error proof.tex < /dev/null");
      INFO(command, outcome.out, outcome.err);
      CHECK(outcome.status == 0);
      CHECK(has(shell.read("proof.tex"), "\\step{"));
    }
  }

  TEST_CASE("a claim or a premise may start with a minus") {
    const Shell shell;
    const std::string claim = "'-H(A)+H(B)>=0' --given '-H(A|B)>=0' ";
    CHECK(has(shell.run("clrp prove " + claim + "--json | tee r.json").out, R"("answer":"proved")"));
    CHECK(shell.run("clrp verify " + claim + "r.json").status == 0);
    CHECK(shell.run("clrp prove '-H(A)+H(B)>=0'").out.starts_with("Refuted"));
  }
}

}  // namespace
}  // namespace clrp::test
