#include <doctest/doctest.h>

#include <numeric>
#include <set>
#include "core/base/combinations.h"
#include "search/questions/inspect/inspect.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

/// Brute force: the sets of columns without which the others do not span.
std::set<std::vector<int>> lossy_patterns(const PlainLargeField& plain, const LargeMatrix& rows, int size) {
  const GivenSubspaces columns{{rows.columns, rows.rows, oracle::transposed_entries(rows.view())},
                               std::vector<int>(rows.columns, 1)};
  const int dimension = plain.rank(rows);
  std::set<std::vector<int>> patterns;
  any_subset(VariableSet::first(rows.columns), size, [&](VariableSet lost) {
    std::array<std::vector<int>, 2> sides;
    for (int column = 0; column < rows.columns; ++column)
      sides[lost.contains(column) ? 1 : 0].push_back(column);
    if (plain.rank(columns.rows_of(sides[0])) < dimension) patterns.insert(sides[1]);
    return false;
  });
  return patterns;
}

LargeMatrix under_map(const PlainLargeField& plain, LargeMatrix rows, const CodeMap& map) {
  LargeMatrix mapped = rows;
  for (int i = 0; i < rows.rows; ++i) {
    for (int j = 0; j < rows.columns; ++j) {
      // The fields here that have automorphisms are of characteristic 2.
      for (int step = 0; step < map.frobenius; ++step)
        rows.at(i, j) = plain.multiply(rows.at(i, j), rows.at(i, j));
      mapped.at(i, map.images[j]) = plain.multiply(map.scalars[j], rows.at(i, j));
    }
  }
  return mapped;
}

/// Brute force: the semilinear monomial maps from one code onto the other.
int count_maps(const PlainLargeField& plain, const LargeMatrix& from, const LargeMatrix& to) {
  const int dimension = plain.rank(to);
  CodeMap map{std::vector<int>(from.columns), Entries(from.columns, 1)};
  std::iota(map.images.begin(), map.images.end(), 0);
  int count = 0;
  for (bool goes_on = plain.rank(from) == dimension; goes_on;) {
    LargeMatrix both = under_map(plain, from, map);
    both.rows += to.rows;
    both.entries.insert(both.entries.end(), to.entries.begin(), to.entries.end());
    count += plain.rank(both) == dimension ? 1 : 0;
    int digit = 0;
    while (digit < from.columns && ++map.scalars[digit] == plain.order()) map.scalars[digit++] = 1;
    goes_on = digit < from.columns || std::ranges::next_permutation(map.images).found ||
              ++map.frobenius < (plain.order() == 4 ? 2 : 1);
  }
  return count;
}

TEST_SUITE("distance") {
  TEST_CASE("the distance and the unrepairable patterns are those of brute force, in every kind of field") {
    Random random(61);
    for (const PlainLargeField& plain : sample_fields()) {
      for (int round = 0; round < 8; ++round) {
        const int length = random.between(1, 9);
        const LargeMatrix rows =
            plain.matrix(random, random.between(1, length), length, random.between(1, 4));
        const int erasures = random.between(0, length);
        INFO(plain.name(), ", round ", round);
        const oracle::LinearCode code(plain.field(), rows.view());
        const Inspection found = inspect_code(code, {erasures}, {.threads = 1});
        REQUIRE(code.dimension() == plain.rank(rows));
        int distance = 0;
        while (code.dimension() > 0 && lossy_patterns(plain, rows, distance).empty()) ++distance;
        REQUIRE(found.distance().value_or(0) == distance);
        const std::set<std::vector<int>> expected = lossy_patterns(plain, rows, erasures);
        const ErasureCount count = found.erasures.value_or(ErasureCount());
        REQUIRE(count.unrepairable == std::to_string(expected.size()));
        REQUIRE(count.example.has_value() == !expected.empty());
        if (count.example) REQUIRE(expected.contains(*count.example));
      }
    }
  }

  TEST_CASE("automorphisms and equivalence are those of brute force") {
    Random random(62);
    for (const auto& [order, length] : {std::pair(2, 6), {3, 4}, {4, 4}, {5, 3}}) {
      const PlainLargeField plain(order);
      for (int round = 0; round < 25; ++round) {
        INFO("GF(", order, "), round ", round);
        const LargeMatrix first = plain.matrix(random, random.between(0, length), length, 4);
        const LargeMatrix second = plain.matrix(random, first.rows, length, 4);
        const oracle::LinearCode code(plain.field(), first.view());
        REQUIRE(inspect_code(code, {}, {.threads = 1}).automorphisms.value_or(CodeSymmetry()).of_code ==
                std::to_string(count_maps(plain, first, first)));
        const Equivalence found = compare_codes(code, {plain.field(), second.view()}, {.threads = 1});
        REQUIRE(found.map.has_value() == (count_maps(plain, first, second) > 0));
        REQUIRE(found.map.has_value() != found.difference.has_value());
      }
    }
  }

  TEST_CASE("a code is equivalent to its image under any map, and the map that is found does the same") {
    Random random(63);
    for (const auto& [order, degree] : {std::pair(2, 1), {3, 1}, {4, 2}, {8, 3}, {13, 1}, {256, 8}}) {
      const PlainLargeField plain(order);
      for (int round = 0; round < 20; ++round) {
        const int length = random.between(2, order > 4 ? 10 : 24);
        const LargeMatrix first =
            plain.matrix(random, random.between(1, length), length, random.between(1, 5));
        CodeMap map{random.permutation(length), Entries(length), random.below(degree)};
        for (oracle::Entry& scalar : map.scalars) scalar = random.between(1, order - 1);
        const oracle::LinearCode second(plain.field(), under_map(plain, first, map).view());
        const Equivalence found = compare_codes({plain.field(), first.view()}, second, {.threads = 1});
        INFO("GF(", order, "), round ", round);
        REQUIRE(found.map.has_value());
        const oracle::LinearCode image(plain.field(),
                                       under_map(plain, first, found.map.value_or(map)).view());
        REQUIRE(std::ranges::equal(image.generator().entries, second.generator().entries));
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
