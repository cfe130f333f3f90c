#pragma once

#include <span>

#include "core/base/variable_set.h"
#include "io/read/tables/table_row.h"

namespace clrp::io {

/// Labels such as A, B, AB or H(A), H(B), H(A,B), which fix the variables and the order of the ranks.
struct RankHeader {
  std::vector<std::string> names;
  /// Of each column from `first_column` on.
  std::vector<Subset> sets;
  std::size_t first_column = 0;
  /// After the last set.
  std::size_t other_columns = 0;

  /// Nothing unless the labels, apart from a few at either end, are every non-empty subset once.
  [[nodiscard]] static std::optional<RankHeader> of(std::span<const std::string_view> labels);
  [[nodiscard]] static std::optional<RankHeader> of_row(const TableRow& row);
};

}  // namespace clrp::io
