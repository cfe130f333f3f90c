#pragma once

#include <array>
#include <cassert>
#include <string>
#include <vector>

#include "simd/field_tables.h"

namespace clrp {

using Element = simd::Element;

/// GF(q). An element of GF(p^k) is the integer whose base-p digits are its coefficients modulo the
/// Conway polynomial, as in GAP and Sage.
class Field {
 public:
  /// Built on first use and shared by all threads. Throws InputError unless q is a prime power to 256.
  static const Field& of(int order);
  static bool exists(int order);

  Field(const Field&) = delete;
  Field& operator=(const Field&) = delete;

  [[nodiscard]] int order() const { return tables_.order; }
  [[nodiscard]] int characteristic() const { return tables_.characteristic; }
  [[nodiscard]] int degree() const { return tables_.degree; }
  [[nodiscard]] std::string name() const { return "GF(" + std::to_string(order()) + ")"; }

  [[nodiscard]] Element add(Element a, Element b) const { return tables_.add(a, b); }
  [[nodiscard]] Element multiply(Element a, Element b) const { return tables_.multiply(a, b); }
  [[nodiscard]] Element negate(Element a) const { return tables_.negatives[a]; }
  [[nodiscard]] Element invert(Element a) const {
    assert(a != 0);
    return tables_.inverses[a];
  }
  /// a^p, which generates the field's automorphisms.
  [[nodiscard]] Element frobenius(Element a) const { return frobenius_[a]; }

  /// To the base of the Conway polynomial's root, which is GAP's Z(q). `a` is not zero.
  [[nodiscard]] int logarithm(Element a) const { return tables_.logarithms[a]; }
  [[nodiscard]] Element power_of_generator(int exponent) const {
    return tables_.powers[exponent % (order() - 1)];
  }

  /// The Conway polynomial of an extension field: lowest coefficient first, without the leading 1.
  [[nodiscard]] const std::vector<int>& modulus() const { return modulus_; }

  [[nodiscard]] const simd::FieldTables& tables() const { return tables_; }

 private:
  explicit Field(int order);

  void build_addition();
  void build_powers();
  void build_multiplication();

  simd::FieldTables tables_;
  std::array<Element, 256> frobenius_{};
  std::vector<int> modulus_;
};

}  // namespace clrp
