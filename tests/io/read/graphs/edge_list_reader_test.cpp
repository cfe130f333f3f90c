#include "tests/support/reading.h"

namespace clrp::test {
namespace {

const io::ReadOptions kAsForRatio{.edge_lists = io::EdgeLists::kPreferred};

TEST_SUITE("io") {
  TEST_CASE("an edge list may have a header, quotes and weights") {
    const std::string path = "parties: a b c\nauthorized: a b; b c";
    check_readings("",
                   {{"source,target\na,b\nb,c", path},
                    {"\"\",\"V1\",\"V2\"\n\"1\",a,b\n\"2\",b,c", path},
                    {"[('a', 'b', None), ('b', 'c', None)]", path},
                    {"sep=,\ntarget,weight,source\nb,1,a\nc,1,b", path},
                    {"From\tTo\na\tb\nb\tc", path},
                    {"Friends\n,Source,Target,Type,Weight\n0,a,b,Undirected,1\n1,b,c,Undirected,2.5", path},
                    {"\"a\";\"b\"\n'b';'c'", path},
                    {"a b 2\nb c 0.5 # heavy", path},
                    {"a b {'weight': 2}\nb -- c;", path},
                    {"[('a', 'b'),\n ('b', 'c')]", path},
                    {"source a\na target", "parties: source a target\nauthorized: source a; a target"},
                    {"Ann,C#\nC#,Mary Jo", R"(parties: Ann "C#" "Mary Jo")"
                                           "\n"
                                           R"(authorized: Ann "C#"; "C#" "Mary Jo")"}},
                   kAsForRatio);
    CHECK(has(warnings_of("a b 2\nb c 3", kAsForRatio), "weights are not used"));
    CHECK(has(warnings_of("Person,Friend\nAnn,Bob\nBob,Cy", kAsForRatio), "if it is a header"));
  }

  TEST_CASE("counts come before the edges") {
    const std::string path = "parties: 1 2 3 4\nauthorized: 1 2; 2 3";
    check_readings("",
                   {{"4\n1 2\n2 3", path},
                    {"4\n2\n1 2\n2 3", path},
                    {"% a graph\n4 4 2\n1 2\n2 3", path},
                    {"c a graph\np edge 4 2\ne 1 2\ne 2 3", path},
                    {"4 2\n1 2 1\n2 3 1", path}},
                   kAsForRatio);
    check_refusals("",
                   {{"4 3\n0 1\n0 2\n0 3", "f:1: '4 3' could count"},
                    {"p edge 3 3\ne 1 2\ne 2 3", "f:1:"},
                    {"3\n1 2\n3 4", "f:1: this counts 3"}},
                   kAsForRatio);
  }

  TEST_CASE("a row that need not be one edge is refused") {
    check_refusals("",
                   {{"1 2 3\n2 3 4\n3 4 5", "set of three"},
                    {"a b c\nb c d", "authorized:"},
                    {"a-b, b-c", "each cell"},
                    {"a b\nc", "f:2:"},
                    {"a b {'weight': 0}", "weight 0"},
                    {"1.0,2.0\n2,3", "one vertex or two"},
                    {"1 1 1\n0 1 1", "square"},
                    {"a b 1\nb c 0", "f:2: an edge of weight 0"},
                    {"a,b\nb,player #2", "f:2:"}},
                   kAsForRatio);
    check_refusals("", {{"a b\nb c", "--format edges"}});
  }

  TEST_CASE("a square of 0 and 1 is an adjacency matrix") {
    const std::string path = "parties: P1 P2 P3\nauthorized: P1 P2; P2 P3";
    check_readings("",
                   {{"0 1 0\n1 0 1\n0 1 0", path},
                    {"3\n010\n101\n010", path},
                    {"[[0., 1., 0.],\n [1., 0., 1.],\n [0., 1., 0.]]", path},
                    {",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0", "parties: a b c\nauthorized: a b; b c"}},
                   kAsForRatio);
    check_refusals("",
                   {{"0 1 0\n0 0 1\n0 0 0", "f:2: an adjacency matrix is symmetric"},
                    {"1 1 0\n1 0 1\n0 1 0", "diagonal"}},
                   kAsForRatio);
  }
}

}  // namespace
}  // namespace clrp::test
