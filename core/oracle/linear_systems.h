// What a decoder needs. Matrices are entries row by row, and a bad one throws InputError.
#pragma once

#include <optional>
#include <vector>

#include "core/oracle/packed_rows.h"

namespace clrp::oracle {

/// A right side is often the data itself, so its rows may be long.
inline constexpr int kMaxRightColumns = 1 << 20;

/// The reduced echelon form, without zero rows.
[[nodiscard]] std::vector<Entry> echelon_form(const LargeField& field, const MatrixView& matrix);

/// An x with a x = b, which has zero rows for the free unknowns. Nothing if there is none.
[[nodiscard]] std::optional<std::vector<Entry>> solve(const LargeField& field, const MatrixView& a,
                                                      const MatrixView& b);

/// Nothing if it is singular.
[[nodiscard]] std::optional<std::vector<Entry>> inverse(const LargeField& field, const MatrixView& matrix);

/// The rows are a basis of the x with matrix x = 0. Each has a one for its own free unknown, and zeros for
/// the others.
[[nodiscard]] std::vector<Entry> kernel(const LargeField& field, const MatrixView& matrix);

}  // namespace clrp::oracle
