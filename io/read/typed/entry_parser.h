// One entry of a typed matrix: a number, a fraction, or a polynomial in the field's generator.
#pragma once

#include <gmpxx.h>

#include "io/read/typed/matrix_form.h"

namespace clrp::io {

/// It remembers what the matrix calls the generator.
class EntryParser {
 public:
  explicit EntryParser(const MatrixForm& form) : field_(form.order == 0 ? nullptr : form.field()) {}

  /// Throws InputError unless the tokens are one entry.
  [[nodiscard]] mpq_class parse(Tokens tokens);
  /// The first whole number that was too large to be an element of a prime field, and was reduced.
  [[nodiscard]] std::optional<Place> first_reduced() const { return first_reduced_; }

 private:
  [[nodiscard]] std::optional<mpq_class> take_number(Tokens& tokens);
  [[nodiscard]] std::optional<oracle::Entry> take_polynomial(Tokens& tokens);
  [[nodiscard]] std::optional<oracle::Entry> take_power(Tokens& tokens);
  [[nodiscard]] std::optional<oracle::Entry> take_gap_root(Tokens& tokens) const;
  [[nodiscard]] bool is_generator(const Token& word, Place place);

  /// Null for the rationals.
  oracle::SharedField field_;
  std::string_view generator_;
  std::optional<Place> first_reduced_;
};

}  // namespace clrp::io
