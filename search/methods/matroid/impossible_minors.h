// A minor of a representable matroid is representable. So a minor that is not explains a no.
#pragma once

#include "core/algebra/field.h"
#include "core/base/limit_check.h"
#include "core/statement/matroid.h"

namespace clrp::matroid {

/// A line with q + 2 points, or its dual, if one shows in two rows or two columns of the piece's matrix. The
/// walk would need exponential time to run out of points on it.
[[nodiscard]] std::optional<Minor> overfull_line(const Matroid& matroid, const Minor& piece,
                                                 const Field& field, const LimitCheck& check);

/// Deletes and contracts elements of an impossible minor, while a short walk shows that it stays so.
[[nodiscard]] Minor shrunk(const Matroid& matroid, Minor impossible, const Field& field,
                           const LimitCheck& check);

}  // namespace clrp::matroid
