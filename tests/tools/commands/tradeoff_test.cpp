#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/support/plain.h"
#include "tests/support/shell.h"

namespace clrp::test {
namespace {

/// Tian's curve for exact repair with (4,3,3).
constexpr std::string_view kStorageCorners = R"([["1/3","1/3"],["3/8","1/4"],["1/2","1/6"]])";

/// Two of three shares give the file. `more` goes on with the description.
std::string description(std::string_view more) {
  return fmt::format(R"pd(# an erasure code
CMD ["PDC"]
PD
{{ "RV": ["F", "S1", "S2", "S3"],
  "D": [{{"dependent": ["S1", "S2", "S3"], "given": ["F"]}}, {{"dependent": ["F"], "given": ["S1", "S2"]}},
        {{"dependent": ["F"], "given": ["S1", "S3"]}}, {{"dependent": ["F"], "given": ["S2", "S3"]}}],
  {}
}})pd",
                     more);
}

constexpr std::string_view kRotations =
    R"("S": [["F","S1","S2","S3"], ["F","S2","S3","S1"], ["F","S3","S1","S2"]])";

TEST_SUITE("tradeoff") {
  TEST_CASE("published curves are met from both sides") {
    const Shell shell;
    // The second is Maddah-Ali and Niesen's.
    for (const auto& [name, corners] :
         {std::pair<std::string, std::string_view>("storage-4-3-3", kStorageCorners),
          {"storage-4-3-3 --engine parts", kStorageCorners},
          {"caching-2-2", R"([["0","2"],["1/2","1"],["1","1/2"],["2","0"]])"}}) {
      const std::string out = shell.run(fmt::format("clrp tradeoff {} --json | tee r.json", name)).out;
      CHECK(has(out, fmt::format(R"("outer":{0},"inner":{0},"tight":true,"holds_for":"all")", corners)));
      CHECK(shell.run(fmt::format("clrp verify {} r.json", name.substr(0, name.find(' ')))).status == 0);
    }
  }

  TEST_CASE("verify rejects each false claim of a curve") {
    const Shell shell;
    REQUIRE(shell.run("clrp tradeoff storage-4-3-3 --json > r.json").status == 0);
    for (const std::string edit :
         {R"(s|"3/8"|"7/20"|g)", R"(s|\["3/8","1/4"\],||)", R"(s|\["3/8","1/4"\],||2)",
          R"(s|"scale":8|"scale":9|)", R"(s|"at_least":"3"|"at_least":"4"|)", R"(s|"multiplier":"|&7|)",
          R"(s|"codes":|"other":|)", R"(s|"edges":|"other":|)"}) {
      CAPTURE(edit);
      CHECK(shell.run(fmt::format("sed '{}' r.json | clrp verify storage-4-3-3 -", edit)).status == 1);
    }
    CHECK(shell.run("clrp tradeoff storage-4-3-3 --engine bounds --json > open.json").status == 0);
    CHECK(shell.run("clrp verify storage-4-3-3 open.json").status == 0);
    CHECK(
        shell.run(R"(sed 's/"tight":false/"tight":true/' open.json | clrp verify storage-4-3-3 -)").status ==
        1);
  }

  TEST_CASE("one rate and three work too, and so does a problem with no code") {
    const Shell shell;
    const std::string network =
        "sources: f\nedges: a b c\nf -> a b c\na b -> f\na c -> f\nb c -> f\nH(f) = 1\n";
    shell.write("one", network + "rates: R\nH(a) <= R\nH(b) <= R\n2 H(c) <= 2R");
    CHECK(has(shell.run("clrp tradeoff one --json").out, R"("inner":[["1/2"]],"tight":true)"));
    shell.write("three", network + "rates: x y z\nH(a) <= x\nH(b) <= y\nH(c) <= z");
    CHECK(has(shell.run("clrp tradeoff three --json").out,
              R"("inner":[["0","1","1"],["1/2","1/2","1/2"],["1","0","1"],["1","1","0"]],"tight":true)"));
    CHECK(has(shell.run("clrp tradeoff three --plot p.svg").err, "a plot needs two rates"));
    shell.write("none", network + "rates: R\nH(a) <= R\nH(b) + H(c) <= 1/2");
    CHECK(has(shell.run("clrp tradeoff none --json | tee r.json").out,
              R"("outer":[],"inner":[],"tight":true)"));
    CHECK(shell.run("clrp verify none r.json").status == 0);
    shell.write("unused", network + "rates: R M\nH(a) <= R");
    CHECK(has(shell.run("clrp tradeoff unused").err, "unused:8: no constraint has the rate 'M'"));
  }

  TEST_CASE("a CAI description's symmetry is checked, and applied to its constraints") {
    const Shell shell;
    const auto run = [&](const std::string& more) {
      shell.write("p.pd", description(more));
      return shell.run("clrp tradeoff p.pd --json");
    };
    const std::string rate = R"pd("AL": ["A"], "O": "1.5A", "BC": ["H(S1) - A <= 0", "H(F) = 1"], )pd";
    CHECK(has(run(rate + std::string(kRotations)).out, R"("objective":{"lower":"3/4","upper":"3/4"})"));
    CHECK(has(run(rate + R"("S": [])").out, R"("objective":{"lower":"0","upper":"0"})"));
    CHECK(has(run(R"pd("O": "H(S1) + H(S2)", "BC": ["H(F) = 1"])pd").out,
              R"("objective":{"lower":"1","upper":"1"})"));
    CHECK(has(run(rate + R"("S": [["F","S1","S2","S3"], ["F","S2","S3","S1"]])").err, "no group"));
    CHECK(has(run(rate + R"("S": [["F","S1","S2","S3"], ["S1","F","S2","S3"]])").err,
              "row 2 of \"S\" does not keep"));
    CHECK(has(run(rate + R"("XY": 1)").err, "p.pd:7: the section 'XY' is not supported"));
    CHECK(has(run(rate).err, "p.pd:8: what follows PD is not JSON"));
  }

  TEST_CASE("the corners come as a plot, as CSV and for pgfplots") {
    const Shell shell;
    CHECK(
        has(shell.run("clrp tradeoff storage-4-3-3 --csv --plot p.svg").out, "1,inner,0.375,3/8,0.25,1/4\n"));
    CHECK(has(shell.read("p.svg"), "(3/8, 1/4)"));
    CHECK_FALSE(has(shell.read("p.svg"), ">gap<"));
    CHECK(has(shell.run("clrp tradeoff storage-4-3-3 --engine bounds --emit pgfplots --plot p.svg").out,
              "(0.375,0.25)"));
    CHECK(has(shell.read("p.svg"), ">gap<"));
    CHECK(shell.run("python3 -c \"import xml.dom.minidom as m; m.parse('p.svg')\"").status == 0);
  }

  TEST_CASE("a stopped run prints what it has, and goes on from its checkpoint") {
    const Shell shell;
    const std::string command = "clrp tradeoff storage-4-3-3 --json --checkpoint saved --time-limit";
    Outcome outcome = shell.run(command + " 0.001 > r.json");
    CHECK(outcome.status == 3);
    for (double seconds = 0.01; seconds < 200 && outcome.status == 3; seconds *= 2) {
      CHECK(shell.run("clrp verify storage-4-3-3 r.json").status == 0);
      outcome = shell.run(fmt::format("{} {} > r.json", command, seconds));
    }
    CHECK(has(shell.read("r.json"), fmt::format(R"("inner":{},"tight":true)", kStorageCorners)));
  }

  TEST_CASE("the objective of a CAI file obeys the file's symmetries") {
    const Shell shell;
    const std::string start = R"pd(PD {"RV": ["F", "A", "B"], "O": "H(A)", "BC": ["H(F) = 1"],
        "D": [{"dependent": ["F"], "given": ["A", "B"]}, {"dependent": ["A", "B"], "given": ["F"]}])pd";
    // B can hold the whole file, unless it must be like A.
    shell.write("free.pd", start + "}");
    shell.write("alike.pd", start + R"(, "S": [["F", "A", "B"], ["F", "B", "A"]]})");
    CHECK(has(shell.run("clrp tradeoff free.pd --json").out, R"({"lower":"0","upper":"0"})"));
    CHECK(has(shell.run("clrp tradeoff alike.pd --json").out, R"({"lower":"1/2","upper":"1/2"})"));
  }
}

}  // namespace
}  // namespace clrp::test
