// One line of numbers, as a spreadsheet, Python, MATLAB, Mathematica or R writes it.
#pragma once

#include "io/text/text.h"

namespace clrp::io {

/// Without prompts, an assignment, and a call such as array(...) around a list.
[[nodiscard]] std::string_view without_wrapping(std::string_view text);

class TableRow {
 public:
  /// The text may have tabs, and must outlive the row.
  explicit TableRow(const Line& line);

  /// With no empty ones at either end, and without their quotes.
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// How many empty cells came before the first.
  [[nodiscard]] std::size_t indent() const { return indent_; }
  /// Whether it is meant as a row of ranks, even if one of them is bad.
  [[nodiscard]] bool looks_like_data() const;
  /// How many cells come before the first number.
  [[nodiscard]] std::size_t label_cells() const;
  /// Throws InputError for a cell that is empty, or no whole number.
  [[nodiscard]] std::int64_t rank_at(std::size_t cell) const;
  /// Those around its numbers, in order.
  [[nodiscard]] std::string brackets() const;
  [[nodiscard]] Place place() const { return place_; }

 private:
  Place place_;
  std::string_view text_;
  std::vector<std::string_view> cells_;
  std::size_t indent_ = 0;
  bool has_several_rows_ = false;
  /// Its first cell is a set of numbers, and no rank.
  bool has_set_label_ = false;
};

}  // namespace clrp::io
