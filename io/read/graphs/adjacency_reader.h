#pragma once

#include <span>

#include "core/statement/statement.h"
#include "io/read/graphs/cell_rows.h"

namespace clrp::io {

/// Nothing unless the rows are a square of 0 and 1, with three rows or more. A first row and a first column
/// may name the parties, which are otherwise P1, P2, ... Throws InputError if the square is no graph's.
[[nodiscard]] std::optional<Statement> read_adjacency_matrix(std::span<const CellRow> rows);

}  // namespace clrp::io
