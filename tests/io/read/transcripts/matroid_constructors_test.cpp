// Each documented call builds a triangle with its last edge doubled.
#include "tests/support/reading.h"

namespace clrp::test {
namespace {

TextPairs against(const std::string& elements, const std::vector<std::string>& calls) {
  const std::string plain = "elements: " + elements + "\nmatrix: GF(2)\nrow: 1 0 1 1\nrow: 0 1 1 1";
  TextPairs pairs;
  for (const std::string& call : calls) pairs.emplace_back(call, plain);
  return pairs;
}

TEST_SUITE("io") {
  TEST_CASE("Sage's constructors") {
    check_readings(
        "",
        against("a b c d",
                {"Matroid(bases=['ab', 'ac', 'ad', 'bc', 'bd'])",
                 "Matroid('abcd', ['', 'a', 'ab', 'ac', 'ad', 'bc', 'bd'])",
                 "Matroid(independent_sets=['ab', 'ac', 'ad', 'bc', 'bd', 'c'])",
                 "Matroid(circuits=[{'c', 'd'}, 'abc', 'abd'])",
                 "Matroid(groundset='abcd', rank=2, nonspanning_circuits=['cd'])",
                 "Matroid(groundset='abcd', rank=2, nonbases=['cd'])",
                 "Matroid(flats=['', 'a', 'b', 'cd', 'abcd'])",
                 "Matroid(flats={0: [''], 1: ['a', 'b', 'cd'], 2: ['abcd']})",
                 "Matroid(circuit_closures={1: ['cd'], 2: ['abcd']})",
                 "Matroid(circuit_closures=[(1, 'cd'), (2, 'abcd')])",
                 "Matroid('abcd', revlex='*****0', rank=2)",
                 "Matroid('abcd', matrix(GF(3), 2, 4, [1, 0, 1, 2, 0, 1, 1, 2]))",
                 "Matroid('abcd', matrix([[1, 1/2], [1, 1/2]]))",
                 "Matroid(groundset='abcd', reduced_matrix=[[1, 1], [1, 3]], field=GF(2))",
                 "Matroid(Graph([(0, 1, 'a'), (1, 2, 'b'), (0, 2, 'c'), (2, 0, 'd')], multiedges=True))",
                 "Matroid(groundset='abcd', graph=Graph([(2, 1), (1, 2), (2, 0), (0, 1)], multiedges=True))",
                 "Matroid(Matroid(bases=['ab', 'ac', 'ad', 'bc', 'bd']))",
                 "BasisMatroid(groundset='abcd', nonbases=['cd'])",
                 "CircuitsMatroid(groundset='abcd', circuits=['cd', 'abc', 'abd'])",
                 "CircuitClosuresMatroid(groundset='abcd', circuit_closures={1: ['cd'], 2: ['abcd']})",
                 "LinearMatroid(matrix(QQ, [[1, 0, 1, 2], [0, 1, 1, 2]]), groundset='abcd')",
                 "BinaryMatroid(matrix([[1, 0, 1, 1], [0, 1, 1, 3]]), groundset='abcd')"}));
    check_readings("", {{"matroids.Uniform(2, 3)", "elements: 0 1 2\nrank: 2"},
                        {"Matroid(graph=[(0, 1), (1, 0), (1, 2), (0, 2)])", "graph: 0-1 1-2 0-2"},
                        {"Matroid(Graph({0: [1, 2], 1: [0, 2]}))", "graph: 0-1 0-2 1-2"}});
  }

  TEST_CASE("OSCAR's constructors") {
    check_readings(
        "", against("1 2 3 4", {"matroid_from_bases([[1, 2], [1, 3], [1, 4], [2, 3], Set([2, 4])], 4)",
                                "matroid_from_nonbases([[3, 4]], 1:4)",
                                "matroid_from_circuits([[3, 4], 1:3, [1, 2, 4]], 4; check=false)",
                                "matroid_from_hyperplanes([[1], [2], [3, 4]], 4)",
                                R"(matroid_from_revlex_basis_encoding("*"^5 * "0", 2, 4))",
                                "matroid_from_matrix_columns(QQ[1 0 1 -1//2; 0 1 1 -1//2])",
                                "matroid_from_matrix_rows(matrix(GF(2), 4, 2, [1, 0, 0, 1, 1, 1, 1, 1]))"}));
    check_readings(
        "", {{"uniform_matroid(2, 3)", "elements: 1 2 3\nrank: 2"},
             {"cycle_matroid(graph_from_edges([[1, 2], [2, 3], [1, 3], [2, 1]]))", "graph: 1-2 2-3 1-3"}});
  }

  TEST_CASE("Macaulay2's constructors") {
    check_readings("", against("0 1 2 3", {"matroid {{0,1},{0,2},{0,3},{1,2},{1,3}}",
                                           "matroid(toList(0..3), {{2,3}}, EntryMode => \"nonbases\")",
                                           "matroid({{2,3},{0,1,2},{0,1,3}}, EntryMode => \"circuits\")",
                                           "matroid(toList(0..3), {{2,3}}, 2)",
                                           "matroid matrix(ZZ/2, {{1,0,1,1},{0,1,1,3}})",
                                           "matroid(matrix{{1,0,1,1},{0,1,1,3}} ** ZZ/2)",
                                           "matroid sub(matrix{{1,0},{0,1}} | matrix{{1,1},{1,3}}, GF 2)"}));
    check_readings(
        "", against("a b c d", {"matroid(toList(a..d), {set{2,3}}, EntryMode => \"nonbases\") # by places"}));
    check_readings("", {{"uniformMatroid(2,3)", "elements: 0 1 2\nrank: 2"},
                        {"matroid graph{{a,b},{b,c},{a,c}}", "graph: a-b b-c a-c"}});
  }

  TEST_CASE("a call is refused if an argument is not followed") {
    check_refusals("", {{"Matroid(bases=['ab'], rank=3)", "has rank 2"},
                        {"Matroid(bases=['ab'], colour=3)", "'colour'"},
                        {"Matroid(bases=['ab'], circuits=['ab'])", "'circuits'"},
                        {"Matroid(groundset={'a', 'b'}, matrix=[[1, 0]])", "order of the ground set"},
                        {"Matroid(groundset='ab', graph=[(20, 9), (5, 1)])", "its own way"},
                        {"Matroid(matrix(GF(3), 2, 4, [[1, 0], [0, 1]]))", "shape"},
                        {"Matroid(matrix(RR, [[1, 0]]))", "'RR'"},
                        {"Matroid(flats=['', 'a', 'ab', 'abc'])", "not the flats"},
                        {"matroid_from_bases([[1]], 1, 2)", "argument 3"},
                        {"matroid(graph{{a,b}}, Loops => {c})", "'Loops'"}});
  }
}

}  // namespace
}  // namespace clrp::test
