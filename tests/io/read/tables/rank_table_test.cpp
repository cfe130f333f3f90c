#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("the name of a row may have a comment's marker in it") {
    const std::string plain = "variables: B A\nranks: 1 2 2";
    check_readings("", {{"name,B,A,AB\nray #1,1,2,2 # a remark", plain},
                        {"name,B,A,AB\n50%,1,2,2", plain},
                        {"name;B;A;AB\n\"#a\";1;2;2", plain},
                        {"#,B,A,AB\n#1,1,2,2", plain},
                        {"name,B,A,AB\n# old,1,1,2\nhttp://x,1,2,2", plain},
                        {"1 # first\n2 # 1 1 2\n2", "ranks: 1 2 2"}});
  }

  TEST_CASE("labels are never taken for ranks") {
    check_readings("", {{"{1,2} 3\n{1} 1\n{2} 2", "ranks: 1 2 3"},
                        {"() 0\n(1,) 1\n(2,) 2\n(1, 2) 3", "ranks: 1 2 3"},
                        {"[1] 1 2 3", "ranks: 1 2 3"}});
    check_refusals("", {{"A,B,C,AB,AC,ABC\n1,1,1,2,2,3", "this has 6"},
                        {"A,B,AB,C\n1,1,2,1", "this has 4"},
                        {"h = [1, 1, 2", "no closing"}});
  }

  TEST_CASE("nothing is done to a list of ranks in silence") {
    check_refusals("", {{"2*[0,1,1,2]", "does not work out"},
                        {"np.array([1,1,2], dtype=int)*2", "f:1:"},
                        {"h = [1,1,2]\nh[2] = 1", "f:"}});
    CHECK(has(warnings_of("A,B,AC\n1,1,2"), "f:1: this line is taken as a title"));
  }
}

}  // namespace
}  // namespace clrp::test
