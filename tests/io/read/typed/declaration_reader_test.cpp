#include "tests/support/reading.h"

namespace clrp::test {
namespace {

std::vector<std::string> names_declared_by(const std::string& list) {
  return io::read_problem("variables: " + list, "f").names;
}

TEST_SUITE("io") {
  TEST_CASE("quotes hold any name") {
    using List = std::vector<std::string>;
    CHECK(names_declared_by(R"x("Mary Jo" "Ann" "(0, 1)" "a#1 % b" "a→b" "a-\>b" "say \"x\"" # "c")x") ==
          List{"Mary Jo", "Ann", "(0, 1)", "a#1 % b", "a→b", "a->b", "say \"x\""});
    CHECK(names_declared_by("['a', 'b']") == List{"a", "b"});
    CHECK(names_declared_by("{a,\nb}") == List{"a", "b"});
    // Release 2 kept these quotes, and its results name the variables with them.
    CHECK(names_declared_by(R"("a" b"c)") == List{"\"a\"", "b\"c"});
  }

  TEST_CASE("a remark or a formula among the names is not declared in silence") {
    check_refusals("sources: ", {{"a (the video) b", "f:1:"}, {"a {b", "f:1:"}, {"a=2", "double quotes"}});
    CHECK(has(warnings_of("sources: video 1, audio 2"), "name of two words"));
    CHECK(has(warnings_of("sources: a + b"), "'+' is declared as a name"));
  }

  TEST_CASE("capacities and an objective have plain lines") {
    const std::string network = "sources: x\nedges: e f\nx -> e f\n";
    CHECK(io::read_problem(network + "capacity 3: f", "f").capacities == std::vector{1, 1, 3});
    check_refusals(network, {{"capacity 0: e", "f:4:"},
                             {"capacity 2: x", "only an edge"},
                             {"capacity 2: e\ncapacity 3: e f", "f:5:"}});
    const std::string rates = network + "rates: r s\nH(e) <= r\nH(f) <= s\nminimize: ";
    const Rates read = io::read_problem(rates + "r/2 + 3 s", "f").rates;
    CHECK(read.objective == std::vector<std::int64_t>{1, 6});
    CHECK(read.objective_denominator == 2);
    check_refusals(rates, {{"r - s", "f:7:"}, {"r + 1", "f:7:"}, {"H(e)", "f:7:"}});
  }
}

}  // namespace
}  // namespace clrp::test
