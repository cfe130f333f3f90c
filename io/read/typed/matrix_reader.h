// The rows of a typed matrix.
#pragma once

#include "io/read/common/matroid_builder.h"
#include "io/read/typed/matrix_form.h"

namespace clrp::io {

/// An entry is written as in a result, in hexadecimal, or as z, z^2, z+1 or Z(4)^2; over a prime field or the
/// rationals, as any fraction. A row of digits needs no spaces. Elements are given modulo the form's
/// polynomial.
[[nodiscard]] MatroidBuilder::Rows read_rows(std::span<const Entry* const> entries, const MatrixForm& form,
                                             const LimitCheck& check);

}  // namespace clrp::io
