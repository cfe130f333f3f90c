#pragma once

#include "io/read/transcripts/value.h"

namespace clrp::io {

/// From a matrix, or from a list of rows. With no ring, it keeps the one that it has, or that its entries
/// show.
[[nodiscard]] Collection* matrix_of(Workspace& workspace, const Value& rows, Ring* ring = nullptr);

/// The entries, which may be edited.
[[nodiscard]] std::vector<Value>& row_of(const Collection& matrix, std::size_t row);

[[nodiscard]] Collection* transpose_of(Workspace& workspace, const Collection& matrix);
[[nodiscard]] Collection* identity_matrix(Workspace& workspace, Ring* ring, std::size_t size);
[[nodiscard]] Collection* stacked(Workspace& workspace, const Collection& top, const Collection& bottom);
[[nodiscard]] Collection* side_by_side(Workspace& workspace, const Collection& left, const Collection& right);

/// `sign` is +, - or *, and at least one side is a matrix.
[[nodiscard]] Value matrix_operation(Workspace& workspace, std::string_view sign, const Value& left,
                                     const Value& right);

}  // namespace clrp::io
