// The rows of a typed matrix.
#pragma once

#include "io/read/common/matroid_builder.h"
#include "io/read/typed/matrix_form.h"

namespace clrp::io {

struct TypedMatrix {
  MatroidBuilder::Rows rows;
  /// Of a whole number that is no less than the field's prime.
  std::optional<Place> first_reduced;
};

/// An entry is written as in a result, in hexadecimal, or as z, z^2, z+1 or Z(4)^2; over a prime field or the
/// rationals, as any fraction. A row of digits needs no spaces. Elements are given modulo the form's
/// polynomial. `doubt` hears where the writer may have meant another matrix than the grammar's, and may
/// throw.
[[nodiscard]] TypedMatrix read_rows(std::span<const Entry* const> entries, const MatrixForm& form,
                                    const LimitCheck& check, const Warn& doubt);

}  // namespace clrp::io
