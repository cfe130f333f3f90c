#include <doctest/doctest.h>

#include <bit>
#include "core/oracle/polynomials.h"
#include "tests/support/plain_large.h"

namespace clrp::test {
namespace {

oracle::Entry plain_power(const PlainLargeField& field, oracle::Entry base, std::uint32_t exponent) {
  if (exponent == 0) return 1;
  const oracle::Entry half = plain_power(field, field.multiply(base, base), exponent / 2);
  return exponent % 2 == 0 ? half : field.multiply(half, base);
}

/// x generates the units, and its norm to each subfield is a root of that one's Conway polynomial.
bool could_be_conway(int degree, std::uint32_t polynomial) {
  const PlainLargeField ring(1U << degree, polynomial);
  const std::uint32_t units = ring.order() - 1;
  bool fits = plain_power(ring, 2, units) == 1;
  for (std::uint32_t divisor = 2; fits && divisor <= units; ++divisor)
    fits = units % divisor != 0 || plain_power(ring, 2, units / divisor) != 1;
  for (int part = 2; fits && part < degree; ++part) {
    if (degree % part != 0) continue;
    const oracle::Entry norm = plain_power(ring, 2, units / ((1U << part) - 1));
    oracle::Entry value = 0;
    for (int i = part; i >= 0; --i)
      value = ring.multiply(value, norm) ^ ((oracle::conway_polynomial(1U << part) >> i) & 1);
    fits = value == 0;
  }
  return fits;
}

TEST_SUITE("core") {
  TEST_CASE("the large Conway polynomials are the first that fit the definition") {
    for (int degree = 2; degree <= 16; ++degree) {
      std::uint32_t first = 1U << degree;
      while (!could_be_conway(degree, first)) ++first;
      CHECK(oracle::conway_polynomial(1U << degree) == first);
    }
  }

  TEST_CASE("there are as many irreducible polynomials as Gauss's formula says") {
    for (const auto& [p, order, expected] :
         {std::tuple(2U, 256U, 30), {2U, 1024U, 99}, {3U, 81U, 18}, {5U, 125U, 40}}) {
      int count = 0;
      for (std::uint32_t monic = order; monic < 2 * order; ++monic)
        count += oracle::is_irreducible(monic, p) ? 1 : 0;
      CHECK(count == expected);
    }
  }
}

}  // namespace
}  // namespace clrp::test
