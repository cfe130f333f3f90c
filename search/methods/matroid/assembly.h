#pragma once

#include "core/algebra/elimination.h"
#include "core/statement/matroid_pieces.h"

namespace clrp::matroid {

/// The columns of a whole matroid, from those of each piece in increasing order of element.
[[nodiscard]] Matrix assembled(const Matroid& matroid, const Decomposition& split,
                               std::span<const Matrix> pieces);

}  // namespace clrp::matroid
