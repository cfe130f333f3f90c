#include <doctest/doctest.h>

#include "tests/support/questions.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

Outcome verify(std::string_view result, const std::string& flags = "") {
  const Shell shell;
  shell.write("r.json", result);
  return shell.run("clrp verify butterfly r.json " + flags);
}

TEST_SUITE("tools") {
  TEST_CASE("verify accepts what solve wrote, for that problem only") {
    const Shell shell;
    CHECK(shell.run("clrp solve fano-net --dims 2 --field 4 --json | tee r.json | clrp verify fano-net -")
              .status == 0);
    CHECK(shell.run("clrp verify non-fano-net r.json").status == 1);
    CHECK(shell.run("clrp verify fano-net r.json --dims 1").status == 1);
    shell.write("ranks.txt", "1 1 2\n# U(2,4)\n1 1 2 1 2 2 2 1 2 2 2 2 2 2 2\n2 1 2\n");
    CHECK(has(
        shell.run("clrp solve ranks.txt --format ranks --json | clrp verify ranks.txt - --format ranks").out,
        "all 2 codes"));
  }

  TEST_CASE("a result of format version 1 opens") {
    CHECK(verify(R"({"format_version":1,"answer":"yes","field":3,"variables":["a","b","m"],)"
                 R"("class":{"dims":[1,1,3],"at_most":true,"rank":[1,2]},"dims":[1,1,1],)"
                 R"("code":[[[1,0]],[[0,1]],[[1,2]]],"stats":{"engine":"direct"}})")
              .status == 0);
  }

  TEST_CASE("a code written by hand needs no other key, and may span lines") {
    CHECK(verify("{\n \"code\": [[[1,0]], [[0,1]],\n [[1,1]]]\n}\n").status == 0);
  }

  TEST_CASE("a wrong code is rejected with its fault") {
    for (const auto& [result, fault] : std::vector<std::pair<std::string, std::string>>{
             {R"({"code":[[[1,0]],[[0,1]],[[1,0]]]})", "{a, m} does not determine {b}"},
             {R"({"code":[[[1,0]],[[0,1]],[[1,2]]]})", "2 is not an element of GF(2)"},
             {R"({"code":[[[1,0]],[[0,1]],[[1]]]})", "1 entries"},
             {R"({"code":[[[1,0]],[[0,1]]]})", "2 subspaces for 3"},
             {R"({"class":{"dims":[1]},"code":[[],[],[]]})", "a has dimension 0"}}) {
      const Outcome outcome = verify(result);
      CHECK(outcome.status == 1);
      CHECK(has(outcome.out, fault));
    }
  }

  TEST_CASE("what is no result is bad input") {
    for (const auto& [result, cause] : std::vector<std::pair<std::string, std::string>>{
             {"Yes: butterfly has", "r.json:1: this is not JSON"},
             {R"({"answer":"no"})", "no code"},
             {R"({"format_version":2,"code":[]})", "later clrp"},
             {R"({"code":[[[1.5]]]})", "whole numbers"},
             {R"({"code":[1]})", "wrong form"},
             {std::string(100000, '['), "nested too deeply"}}) {
      const Outcome outcome = verify(result);
      CHECK(outcome.status == 2);
      CHECK(has(outcome.err, cause));
    }
  }

  TEST_CASE("keys that contradict each other are rejected") {
    const std::string code = R"("code":[[[1,0]],[[0,1]],[[1,1]]])";
    const std::string witness = R"("witnesses":[{"field":2,)" + code + "}]";
    for (const auto& [keys, fault] : std::vector<std::pair<std::string, std::string>>{
             {witness + R"(,"answer":"no")", "says no, and has a code"},
             {code + R"(,"characteristics":{"only":[]})", "rules out"},
             {code + R"(,"characteristics":{"all_but":[2]})", "rules out"},
             {code + R"(,"answer":"refuted","lower":"7")", "another result"},
             {code + R"(,"further_proofs":[{"steps":[]}])", "further proofs"}}) {
      const Outcome outcome = verify("{" + keys + "}");
      CHECK(outcome.status == 1);
      CHECK(has(outcome.out, fault));
    }
    CHECK(verify("{" + code + R"(,"characteristics":{"only":[2]}})").status == 0);
  }

  TEST_CASE("a mixture must have room for its code") {
    const std::string code = R"("code":[[[1,0]],[[0,1]],[[1,1]]])";
    const auto with_mixture = [&](const std::string& keys, const std::string& part) {
      return verify("{" + code + R"(,"mixture":{)" + keys + R"(,"parts":[{)" + part + "}]}}");
    };
    const std::string once = R"("multiplicity":1,)";
    CHECK(has(with_mixture(R"("field":2)", once + code).out, "Not checked"));
    CHECK(with_mixture(R"("field":2)", once + code).status == 0);
    CHECK(with_mixture(R"("field":3)", once + code).status == 1);
    CHECK(with_mixture(R"("leak":1)", once + code).status == 1);
    CHECK(with_mixture(R"("leak":0)", R"("multiplicity":0,)" + code).status == 1);
    CHECK(with_mixture(R"("leak":0)", once + R"("code":[[],[],[]])").status == 1);
  }

  TEST_CASE("a bound that rests on a linear rule says so") {
    const Shell shell;
    CHECK(has(shell.run("clrp ratio vamos-net-itap --json | clrp verify vamos-net-itap -").out,
              "for linear codes"));
    CHECK_FALSE(has(shell.run("clrp ratio cycle-5 --json | clrp verify cycle-5 -").out, "for linear codes"));
  }
}

}  // namespace
}  // namespace clrp::test
