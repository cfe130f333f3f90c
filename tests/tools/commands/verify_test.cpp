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
}

}  // namespace
}  // namespace clrp::test
