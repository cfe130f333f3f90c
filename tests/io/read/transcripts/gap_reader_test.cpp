#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TEST_SUITE("io") {
  TEST_CASE("GAP's lists are evaluated") {
    check_readings(
        "",
        {{"gap> r := [1,1,2]*2;;", "ranks: 2 2 4"},
         {"gap> r := [1,1,2];\n[ 1, 1, 2 ]\ngap> r = [1,1,1];\nfalse", "ranks: 1 1 2"},
         {"gap> r := [1,1];; Add(r, 1);; r[3] := 2;;\ngap> x := proverep(r, 2, GF(2), []);;", "ranks: 1 1 2"},
         {"gap> r := [1,1,2];; s := 2*r;;\ngap> proverep(r, 2, GF(2), []);", "ranks: 1 1 2"},
         {"r := [10, 10, 2\\\n0];", "ranks: 10 10 20"},
         {"c := [[[1,2], [1..3]]];;\nN := [c, 2, 3];;", "sources: 1 2\nedges: 3\n1 2 -> 3"},
         {"gap> N := Butterfly();\n[ [ [ [ 1 ],\n  [ 1, 2 ] ] ], 1, 2 ]", "sources: 1\nedges: 2\n1 -> 2"},
         {"A := [[1,0,1],[0,1,1]] * Z(3);", "elements: 1 2 3\nrank: 2"}});
    for (const std::string edit :
         {"Apply(r, x -> 2*x);", "r := List(r, x -> 2*x);", "for i in [1..3] do\n> r[i] := 1;\n> od;",
          "s := Twice(r);", "r := 2*last;", "s := [2,2,4];"})
      check_refusals("", {{"gap> r := [1,1,2];;\ngap> " + edit, "f:2:"}});
  }
}

}  // namespace
}  // namespace clrp::test
