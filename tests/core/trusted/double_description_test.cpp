#include "core/trusted/double_description.h"

#include <doctest/doctest.h>

#include "search/questions/region/cone.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

std::vector<IntegerVector> as_small(const std::vector<trusted::DoubleDescription::Vector>& vectors) {
  std::vector<IntegerVector> small(vectors.size());
  std::ranges::transform(vectors, small.begin(), &small_integers);
  return small;
}

TEST_SUITE("core") {
  TEST_CASE("the double description agrees with cddlib, on flat and degenerate cones too") {
    Random random(97);
    int flat = 0;
    for (int round = 0; round < 300; ++round) {
      CAPTURE(round);
      const int dimension = random.between(1, 6);
      std::vector<IntegerVector> generators;
      for (int count = random.below(round % 10 == 0 ? 90 : 12); count > 0; --count) {
        std::vector<mpq_class> entries(dimension);
        for (mpq_class& entry : entries) entry = random.below(round % 3 == 0 ? 2 : 5);
        if (std::ranges::max(entries) > 0) generators.push_back(coprime_integers(entries));
      }
      const Cone expected = cone_of(dimension, generators);
      flat += expected.equalities.empty() ? 0 : 1;

      trusted::DoubleDescription dual(dimension);
      for (const IntegerVector& generator : generators) dual.cut(trusted::exact_vector(generator));
      REQUIRE(dual.lines().size() == expected.equalities.size());
      std::vector<IntegerVector> inequalities = as_small(dual.rays());
      for (IntegerVector line : as_small(dual.lines())) {
        inequalities.push_back(line);
        std::ranges::transform(line, line.begin(), std::negate());
        inequalities.push_back(line);
      }
      const Cone found = cone_between(generators, inequalities);
      CHECK(found.equalities == expected.equalities);
      CHECK(found.facets == expected.facets);
      CHECK(found.rays == expected.rays);

      trusted::DoubleDescription primal = trusted::DoubleDescription::orthant(dimension);
      for (const IntegerVector& inequality : inequalities) primal.cut(trusted::exact_vector(inequality));
      CHECK(as_small(primal.rays()) == expected.rays);
    }
    CHECK(flat > 50);
  }
}

}  // namespace
}  // namespace clrp::test
