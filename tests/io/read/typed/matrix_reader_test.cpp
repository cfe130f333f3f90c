#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("a row of digits has an entry for each") {
    const std::string plain = "row: 1 0 1 1\nrow: 0 1 1 2";
    check_readings("matrix: GF(3)\n", {{"row: 1011\nrow: 0112", plain},
                                       {"10|11\n01|12", plain},
                                       {"[[1,0,1,1], [0,1,1,-1]]", plain},
                                       {"rows: 1 . 1 10; 0 1 1 1/2", plain}});
    check_refusals("", {{"matrix: GF(11)\nrow: 1011\nrow: 1112", "f:2: a run of digits"},
                        {"matrix: GF(3)\nrow: 10 11\nrow: 11 12", "a run of digits"},
                        {"matrix: GF(2)\nrow: 101\nrow: 01", "f:3: this row has 2"},
                        {"matrix: GF(2)\nrow: 1,,0", "missing"}});
  }

  TEST_CASE("a problem keeps the grammar's reading of doubtful rows, with a warning") {
    check_readings("matrix: GF(32)\n", {{"01 10", "0 1 1 0"}});
    CHECK(has(warnings_of("matrix: GF(32)\n01 10"), "f:2: a run of digits"));
    CHECK(warnings_of("matrix: GF(3)\n[[1, 0,\n 4], [0, 1,\n 1]]").empty());
  }

  TEST_CASE("an extension field has one generator, a root of the Conway polynomial") {
    // In GF(4), z^2 = z + 1, which has the number 3.
    check_readings("matrix: GF(2^2)\nrow: 1 1 1 1\nrow: ",
                   {{"z z^2 z+1 z^-1", "2 3 3 3"}, {"Z(4) Z(2^2)^2 0*Z(2) Z(2)^0", "2 3 0 1"}});
    check_refusals("matrix: GF(4)\nrow: ",
                   {{"1 a b", "one generator"}, {"1 2*z", "f:2:"}, {"1 4", "f:2:"}, {"Z(8)", "f:2:"}});
    check_refusals("matrix: ", {{"ZZ/4\nrow: 1", "not a field"}, {"GF(2)(3)\nrow: 1", "not a field"}});
  }
}

}  // namespace
}  // namespace clrp::test
