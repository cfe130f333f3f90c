// The plain forms are what the systems give for these lines.
#include "tests/support/reading.h"

namespace clrp::test {
namespace {

const std::string kLine = "elements: 0 1 2\nrank: 2";
const std::string kColoop = "elements: 0 1 2\nbases: 0 1; 0 2";

TEST_SUITE("io") {
  TEST_CASE("edits to a list are followed, through all its names") {
    for (const auto& [edit, plain] :
         TextPairs{{"B.append([1,2])", kLine},
                   {"C = B; C += [[1,2]]", kLine},
                   {"C = B; C = C + [[1,2]]", kColoop},
                   {"C = B[:]; C.extend([[1,2]])", kColoop},
                   {"D = {'k': B}\nD['k'].insert(0, (2,1))", kLine},
                   {"B.append([7,8]); B.remove([7,8]); B += [9]; del B[-1]", kColoop},
                   {"B[0][0] = 2; B.pop(1); B = B + [[0,1], range(0,3,2)]", kLine},
                   {"n = len(B)\nfor b in B:\n    print(b)", kColoop},
                   {"'''\nB = []\n''' # B = []", kColoop}})
      check_readings("", {{"B = [[0,1],[0,2]]\n" + edit + "\nM = Matroid(bases=B)\nr = M.rank()", plain}});
    check_readings("",
                   {{"B = {{0,1},{0,2}}\nappend(B, {1,2})\n-* B = {}\n*-\nM = matroid B -- B = {}", kColoop},
                    {"L = {{}, {{0,1},{0,2}}}\nB = L#1 | {{1,2}}\nM = matroid B", kLine},
                    {"julia> B = [[0,1],\n   [0,2]];\njulia> push!(B, [1,2])\n3-element "
                     "Vector{Vector{Int64}}:\n [0, 1]\njulia> matroid_from_bases(B, 0:2)",
                     kLine},
                    {"B = [[0,1],[0,2]]\n#= #= =#\nB = []\n=#\nmatroid_from_bases(B, [0,1,2])", kColoop}});
  }

  TEST_CASE("what a statement that is not understood could change is refused at its line") {
    for (const std::string edit :
         {"B.sort(key=len)", "shuffle(B)", "B = [b for b in B]", "if x: B = []",
          "for b in B:\n    b.append(3)", "C = [b for b in B]; C[0].append(3)", "g = B.append; g([1,2])",
          "def f():\n    B.pop()\nf()", "load('more.sage')", "from mine import *", "B[0:1] = []", "del B"})
      check_refusals("", {{"B = [[0,1],[0,2]]\n" + edit + "\nM = Matroid(bases=B)", "f:2:"}});
    check_refusals(
        "", {{"B = [[1]]\nfor b in B\n  push!(b, 2)\nend\nmatroid_from_bases(B, 2)", "f:2:"},
             {"B = [[1]]\nB[1] .+= 1\nmatroid_from_bases(B, 2)", "f:2:"},
             {"B = {{1}}\nscan(2, i -> B = B | {{2}})\nM = matroid B", "f:2:"},
             {"A = matrix{{1,0}}\nM = matroid(A ** A)", "f:2:"},
             {"sage: B = [[1],[2]]\nB.pop()\nsage: M = Matroid(bases=B)", "f:2: this line has no prompt"},
             {"M = uniformMatroid(1,2)\n-* open", "f:2:"},
             {"L = [0]\nL = L * 9999999\nMatroid(bases=L)", "the lists are too long"},
             {"Matroid(" + std::string(1000, '['), "nested too deeply"}});
  }

  TEST_CASE("the problem is the last matroid, with what was done to it") {
    check_readings("M = matroids.Uniform(3, 4)\n",
                   {{"M /= 3", "M = matroids.Uniform(2, 3)"},
                    {"M = M.dual().delete([3]).dual()", "M = matroids.Uniform(2, 3)"},
                    {"N = M.contract(3)\nN", "M = matroids.Uniform(2, 3)"},
                    {"M.is_isomorphic(matroids.catalog.Fano())\nfor c in M.circuits(): print(c)", ""}});
    check_readings(
        "", {{"M = Matroid(bases=['ab','ac','ad','bc','bd']).minor('c', 'a')", "elements: b d\nbasis: b"},
             {"M = dual uniformMatroid(1,4)\nM = M \\ set{3}\nisWellDefined M", "elements: 0 1 2\nrank: 3"}});
    check_refusals("M = matroids.Uniform(2, 4)\n", {{"M = M.truncation()", "f:2:"},
                                                    {"N = M.dual()", "f:2: 'M' and 'N'"},
                                                    {"N = extend(M)", "f:2:"},
                                                    {"L = [Matroid(bases=['a'])]", "f:2:"}});
    check_readings("M = matroids.Uniform(2, 4)\n", {{"B = M.bases()\nn = len(B)\nn", ""}});
    check_refusals("", {{"i1 : M = uniformMatroid(2,5)\ni2 : N = dual oo", "f:2:"},
                        {"M = uniform_matroid(2,5)\nN = projective_plane(3)\nN", "f:2:"},
                        {"sage: B = [[1]]; B\nsage: _.append([2])\nsage: Matroid(bases=B)", "f:2:"}});
    CHECK(has(warnings_of("M = matroids.Uniform(2, 4)\nM.delete(0)"),
              "f:2: this line leaves the matroid as it is"));
  }
}

}  // namespace
}  // namespace clrp::test
