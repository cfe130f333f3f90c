#include "core/oracle/polynomials.h"

#include <algorithm>
#include <array>
#include <bit>

#include "core/base/conway.h"

namespace clrp::oracle {
namespace {

/// Of GF(2^9) to GF(2^16). The tests derive each from the definition.
constexpr std::array<std::uint32_t, 8> kLargeConwayPolynomials{0x211,  0x46f,  0x805,  0x10eb,
                                                               0x201b, 0x40a9, 0x8035, 0x1002d};

/// The highest power of p that is at most the number.
std::uint32_t leading_place(std::uint32_t number, std::uint32_t p) {
  if (p == 2) return std::bit_floor(number);
  std::uint32_t place = 1;
  while (number / place >= p) place *= p;
  return place;
}

bool divides(std::uint32_t monic, std::uint32_t polynomial, std::uint32_t p) {
  const std::uint32_t divisor_place = leading_place(monic, p);
  while (polynomial >= divisor_place) {
    const std::uint32_t place = leading_place(polynomial, p);
    polynomial = add_digits(polynomial, p - (polynomial / place), monic * (place / divisor_place), p);
  }
  return polynomial == 0;
}

}  // namespace

std::uint32_t add_digits(std::uint32_t a, std::uint32_t factor, std::uint32_t b, std::uint32_t p) {
  if (p == 2) return a ^ (factor % 2 * b);
  std::uint64_t sum = 0;
  for (std::uint64_t place = 1; a > 0 || b > 0; a /= p, b /= p, place *= p)
    sum += ((a % p) + (std::uint64_t{factor} * (b % p))) % p * place;
  return static_cast<std::uint32_t>(sum);
}

std::uint32_t multiply_modulo(std::uint32_t a, std::uint32_t b, std::uint32_t modulus, std::uint32_t p) {
  std::uint32_t product = 0;
  if (p == 2) {
    for (; b > 0; b /= 2, a = std::min(2 * a, (2 * a) ^ modulus)) product ^= b % 2 * a;
    return product;
  }
  for (const std::uint32_t top = leading_place(modulus, p); b > 0; b /= p) {
    product = add_digits(product, b % p, a, p);
    a = add_digits(a * p, p - (a * p / top), modulus, p);
  }
  return product;
}

std::uint32_t evaluate_modulo(std::uint32_t polynomial, std::uint32_t at, std::uint32_t modulus,
                              std::uint32_t p) {
  std::uint32_t value = 0;
  for (std::uint32_t power = 1; polynomial > 0;
       polynomial /= p, power = multiply_modulo(power, at, modulus, p))
    value = add_digits(value, polynomial % p, power, p);
  return value;
}

bool is_irreducible(std::uint32_t polynomial, std::uint32_t p) {
  for (std::uint32_t place = p; place * place <= polynomial; place *= p) {
    for (std::uint32_t monic = place; monic < 2 * place; ++monic) {
      if (divides(monic, polynomial, p)) return false;
    }
  }
  return true;
}

std::uint32_t conway_polynomial(std::uint32_t order) {
  if (order > kMaxFieldOrder) return kLargeConwayPolynomials.at(std::countr_zero(order) - 9);
  const int q = static_cast<int>(order);
  const auto& lower = std::ranges::find(kConwayPolynomials, q, &ConwayPolynomial::order)->lower_coefficients;
  int polynomial = q;
  for (int i = 0, place = 1; place < q; ++i, place *= smallest_factor(q)) polynomial += lower[i] * place;
  return polynomial;
}

}  // namespace clrp::oracle
