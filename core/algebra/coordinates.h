// Linear algebra on unpacked rows, for presenting a code. No search uses it.
#pragma once

#include <optional>

#include "core/algebra/subspace.h"

namespace clrp {

/// Coefficients that combine `rows` into `target`. Earlier rows are preferred.
[[nodiscard]] std::optional<Vector> express(const Field& field, const Matrix& rows, const Vector& target);

/// The same code, in a basis drawn from its own subspaces in order. So a network's sources, or a secret,
/// become the first unit vectors, and every other row reads as a formula in them.
[[nodiscard]] Arrangement in_standard_basis(const Arrangement& code);

}  // namespace clrp
