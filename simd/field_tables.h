#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace clrp::simd {

/// A field element: its base-p digits are its coefficients modulo the field's polynomial.
using Element = std::uint8_t;

/// The arithmetic of one GF(q), in the forms that the kernels read. core/algebra/field.cpp fills it.
struct FieldTables {
  static constexpr std::size_t kStride = 256;

  int order = 0;
  int characteristic = 0;
  int degree = 0;
  /// x^degree, reduced by the field's polynomial.
  Element overflow = 0;

  std::vector<Element> sums;      // [a * kStride + b]
  std::vector<Element> products;  // [a * kStride + b]
  /// [16 * c + n] = c times the element 16 n, so that two byte shuffles multiply by c.
  std::vector<Element> high_products;
  alignas(16) std::array<Element, 256> negatives{};
  /// Zero is its own inverse here, which makes a zero pivot harmless.
  alignas(16) std::array<Element, 256> inverses{};
  alignas(16) std::array<Element, 256> negated_inverses{};
  /// To the base of a primitive element. Zero maps to 255, which a byte shuffle turns back into zero.
  alignas(16) std::array<std::uint8_t, 256> logarithms{};
  alignas(16) std::array<Element, 256> powers{};

  [[nodiscard]] Element add(Element a, Element b) const { return sums[(a * kStride) + b]; }
  [[nodiscard]] Element multiply(Element a, Element b) const { return products[(a * kStride) + b]; }
};

}  // namespace clrp::simd
