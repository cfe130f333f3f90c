#include <doctest/doctest.h>

#include <cmath>

#include "search/machinery/lp/envelope_matrix.h"
#include "search/machinery/lp/exact_solution.h"
#include "search/machinery/lp/simplex.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

/// Its rows hold at a random point, and a box keeps it bounded.
lp::Program random_program(Random& random, int columns) {
  lp::SparseRow objective;
  std::vector<int> point;
  for (int column = 0; column < columns; ++column) {
    objective.push_back({column, random.between(1, 5) * (random.one_in(2) ? 1 : -1)});
    point.push_back(random.between(-3, 3));
  }
  lp::Program program(columns, objective);
  for (int column = 0; column < columns; ++column) {
    for (const int sign : {1, -1}) program.add_row(lp::SparseRow{{column, sign}}, -5);
    for (int count = 0; count < 4; ++count) {
      lp::SparseRow row;
      for (int term = 0; term < 4; ++term) row.push_back({random.below(columns), random.between(-2, 2)});
      lp::simplify(row);
      std::int64_t value = 0;
      for (const lp::Entry& entry : row) value += entry.coefficient * point[entry.column];
      program.add_row(row, static_cast<double>(value - random.below(3)));
    }
  }
  return program;
}

mpq_class bound_of(const lp::Program& program, const std::optional<lp::Multipliers>& multipliers) {
  REQUIRE((multipliers.has_value()));
  mpq_class bound;
  for (const auto& [row, multiplier] : multipliers.value_or(lp::Multipliers()))
    bound += multiplier * program.bound(row);
  return bound;
}

TEST_SUITE("bounds") {
  TEST_CASE("the tiled factorisation solves banded systems on every target") {
    on_every_target([] {
      Random random(70);
      const int size = 131;
      std::vector<int> first(size);
      for (int row = 0; row < size; ++row)
        first[row] = row + 1 == size ? 0 : std::max(0, row - random.below(40));
      lp::EnvelopeMatrix matrix(first);
      matrix.clear();
      std::vector<double> product(matrix.padded_size());
      for (int row = 0; row < size; ++row) {
        for (int column = first[row]; column <= row; ++column) {
          const double entry = column == row ? 400 : random.between(-3, 3);
          matrix.entries()[matrix.row_start(row) + (column * std::ptrdiff_t{simd::kTile})] = entry;
          product[row] += entry * column;
          product[column] += column == row ? 0 : entry * row;
        }
      }
      matrix.factor({});
      matrix.solve(product);
      for (int row = 0; row < size; ++row) REQUIRE(std::abs(product[row] - row) < 1e-9);
    });
  }

  TEST_CASE("the interior point ends at the simplex method's exact optimum") {
    Random random(71);
    const RunControl control;
    for (int round = 0; round < 20; ++round) {
      CAPTURE(round);
      const lp::Program program = random_program(random, random.between(2, 30));
      lp::Simplex simplex(program, control);
      REQUIRE(simplex.minimise());
      const mpq_class exact = bound_of(program, simplex.exact_multipliers());
      const mpq_class ours =
          bound_of(program, exact_multipliers(program, lp::minimise(program, control), control));
      CHECK((ours <= exact));
      CHECK(mpq_class(exact - ours).get_d() < 1e-3);
    }
  }

  TEST_CASE("a program that would pass the memory limit is refused") {
    Random random(72);
    const lp::Program program = random_program(random, 30);
    CHECK(run_until_stopped([&] { std::ignore = lp::minimise(program, {.memory_limit = 1}); }) ==
          Stop::kOutOfMemory);
  }
}

}  // namespace
}  // namespace clrp::test
