// The rows of an edge list or an adjacency matrix, as cells.
#pragma once

#include "core/base/limit_check.h"
#include "io/text/text.h"

namespace clrp::io {

struct CellRow {
  /// Without their quotes, and with no empty ones at the end.
  std::vector<std::string> cells;
  Place place;
  /// Its cells were parted by a dash, so it is surely an edge.
  bool is_dashed = false;
  /// A cell was quoted, so what is in it is surely one name.
  bool has_quotes = false;
  /// From NetworkX's attributes after the cells.
  std::optional<double> weight;
};

/// A row is a line, whose cells are parted by tabs, semicolons, commas, or else by spaces or a dash. In a
/// list as Python prints it, a row is a bracket. Comments and empty rows are left out.
[[nodiscard]] std::vector<CellRow> cell_rows(std::string_view text, std::string_view file,
                                             const LimitCheck& check);

[[nodiscard]] std::optional<double> number_in_cell(const std::string& cell);

}  // namespace clrp::io
