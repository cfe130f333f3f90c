// Polynomials over GF(p), each written as the number whose base-p digits are its coefficients.
#pragma once

#include <cstdint>

namespace clrp::oracle {

/// a + factor * b.
[[nodiscard]] std::uint32_t add_digits(std::uint32_t a, std::uint32_t factor, std::uint32_t b,
                                       std::uint32_t p);

/// Modulo a monic polynomial. Both factors have a lower degree than it.
[[nodiscard]] std::uint32_t multiply_modulo(std::uint32_t a, std::uint32_t b, std::uint32_t modulus,
                                            std::uint32_t p);

/// The polynomial's value at an element of the field with that modulus.
[[nodiscard]] std::uint32_t evaluate_modulo(std::uint32_t polynomial, std::uint32_t at, std::uint32_t modulus,
                                            std::uint32_t p);

/// For a monic polynomial of degree at least one.
[[nodiscard]] bool is_irreducible(std::uint32_t polynomial, std::uint32_t p);

/// For an order of the rank oracle that is no prime.
[[nodiscard]] std::uint32_t conway_polynomial(std::uint32_t order);

}  // namespace clrp::oracle
