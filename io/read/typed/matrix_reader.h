// The field and the rows of a typed matrix.
#pragma once

#include "io/read/common/matroid_builder.h"
#include "io/read/typed/layout.h"

namespace clrp::io {

/// "GF(4)", "GF(2^2)", "F4", "ZZ/3" or "4"; or 0 for "QQ", "Q" and "ZZ".
[[nodiscard]] int read_field(const Entry& entry);

/// An entry is written as in a result, or as z, z^2, z+1 or Z(4)^2; over a prime field or the rationals, as
/// any fraction. A row of digits needs no spaces.
[[nodiscard]] MatroidBuilder::Rows read_rows(std::span<const Entry* const> entries, int field,
                                             const LimitCheck& check);

}  // namespace clrp::io
