// What the line "matrix:" says: the field, and how the entries are written.
#pragma once

#include "core/oracle/large_field.h"
#include "io/read/typed/layout.h"

namespace clrp::io {

struct MatrixForm {
  /// Zero for the rationals.
  std::uint32_t order = 0;
  /// Zero for Conway's.
  std::uint32_t polynomial = 0;
  bool is_hexadecimal = false;

  [[nodiscard]] oracle::SharedField field() const { return oracle::LargeField::of(order, polynomial); }
};

/// "GF(4)", "GF(2^2)", "F4", "ZZ/3" or "4"; or 0 for "QQ", "Q" and "ZZ".
[[nodiscard]] std::uint32_t read_field_order(std::string_view as_typed, Place place);

/// The field; then perhaps "modulo" and a polynomial; and then perhaps "hex".
[[nodiscard]] MatrixForm read_matrix_form(const Entry& entry);

/// As "0x11b", "283" or "x^8 + x^4 + x^3 + x + 1". It must give a field of that order.
[[nodiscard]] std::uint32_t read_polynomial(std::string_view text, std::uint32_t order, Place place);

/// n or n^k; or zero if it is neither, or too large for a field.
[[nodiscard]] std::uint32_t take_order(Tokens& tokens);

/// Of digits with no prefix. Nothing for any other text, or past 32 bits.
[[nodiscard]] std::optional<std::uint32_t> from_hexadecimal(std::string_view digits);

}  // namespace clrp::io
