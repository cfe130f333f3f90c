#include <doctest/doctest.h>

#include <set>
#include <utility>

#include "core/algebra/field.h"
#include "tests/support/plain.h"

namespace clrp::test {
namespace {

using Polynomial = std::vector<int>;  // lowest coefficient first

/// a * b modulo p and the monic polynomial with these lower coefficients.
Polynomial times(const Polynomial& a, const Polynomial& b, const Polynomial& lower, int p) {
  const std::size_t degree = lower.size();
  Polynomial product(2 * degree);
  for (std::size_t i = 0; i < degree; ++i) {
    for (std::size_t j = 0; j < degree; ++j) product[i + j] = (product[i + j] + (a[i] * b[j])) % p;
  }
  for (std::size_t top = product.size(); top-- > degree;) {
    for (std::size_t j = 0; j < degree; ++j) {
      product[top - degree + j] = (product[top - degree + j] + (product[top] * (p - lower[j]))) % p;
    }
  }
  product.resize(degree);
  return product;
}

Polynomial digits(int number, int p, std::size_t count) {
  Polynomial result(count);
  for (int& digit : result) digit = std::exchange(number, number / p) % p;
  return result;
}

int power(int base, int exponent) { return exponent == 0 ? 1 : base * power(base, exponent - 1); }

/// By definition: the first primitive polynomial, in Conway's order, whose root has as its norm to each
/// subfield a root of that subfield's Conway polynomial.
Polynomial conway(int p, int degree) {
  const int units = power(p, degree) - 1;
  for (int number = 0;; ++number) {
    Polynomial lower = digits(number, p, degree);
    for (int i = degree - 1; i >= 0; i -= 2) lower[i] = (p - lower[i]) % p;
    const Polynomial root = degree == 1 ? Polynomial{(p - lower[0]) % p} : digits(p, p, degree);
    std::vector<Polynomial> powers{digits(1, p, degree)};
    while (std::ssize(powers) <= units) powers.push_back(times(powers.back(), root, lower, p));
    bool fits =
        powers.back() == powers.front() && std::ssize(std::set(powers.begin(), powers.end())) == units;
    for (int part = 1; part < degree && fits; ++part) {
      if (degree % part != 0) continue;
      const Polynomial& norm = powers[units / (power(p, part) - 1)];
      const Polynomial smaller = conway(p, part);
      Polynomial value = powers.front();
      for (int i = part - 1; i >= 0; --i) {
        value = times(value, norm, lower, p);
        value[0] = (value[0] + smaller[i]) % p;
      }
      fits = value == Polynomial(degree);
    }
    if (fits) return lower;
  }
}

TEST_SUITE("core") {
  TEST_CASE("there are 70 fields up to 256 elements") {
    CHECK(all_field_orders().size() == 70);
    for (const int order : {-2, 0, 1, 6, 100, 257, 512})
      CHECK(has(error_of([&] { Field::of(order); }), "prime power"));
  }

  TEST_CASE("arithmetic is that of polynomials modulo the Conway polynomial") {
    for (const int order : all_field_orders()) {
      CAPTURE(order);
      const Field& field = Field::of(order);
      const int p = field.characteristic();
      const Polynomial lower = conway(p, field.degree());
      if (field.degree() > 1) REQUIRE(field.modulus() == lower);
      CHECK(field.power_of_generator(1) == (field.degree() > 1 ? p : (p - lower[0]) % p));
      const auto coefficients = [&](int element) { return digits(element, p, lower.size()); };
      Random random(order);
      for (int number = 0; number < order; ++number) {
        const auto a = static_cast<Element>(number);
        REQUIRE(field.add(a, field.negate(a)) == 0);
        if (a != 0) REQUIRE(field.multiply(a, field.invert(a)) == 1);
        Element to_the_p = 1;
        for (int i = 0; i < p; ++i) to_the_p = field.multiply(to_the_p, a);
        REQUIRE(field.frobenius(a) == to_the_p);
        for (const Element b : random.vector(field, 12)) {
          Polynomial sum = coefficients(a);
          for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = (sum[i] + coefficients(b)[i]) % p;
          REQUIRE(coefficients(field.add(a, b)) == sum);
          REQUIRE(coefficients(field.multiply(a, b)) == times(coefficients(a), coefficients(b), lower, p));
        }
      }
    }
  }
}

}  // namespace
}  // namespace clrp::test
