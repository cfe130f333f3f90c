// A table of text, for a terminal, for Markdown or for LaTeX.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace clrp::io {

enum class TableFormat : std::uint8_t { kText, kMarkdown, kCsv, kLatex };

struct Grid {
  using Cells = std::vector<std::string>;

  std::string caption;
  /// The header first. A column with nothing below it is left out.
  std::vector<Cells> rows;
  Cells notes;
  /// What LaTeX's caption adds, as it has to stand alone.
  std::string units;

  /// Once each.
  void add_note(std::string note);
};

/// In any format but CSV, whose columns each command fixes.
[[nodiscard]] std::string format_grid(Grid grid, TableFormat format);
/// A paragraph, which for LaTeX is a comment.
[[nodiscard]] std::string format_remark(std::string_view text, TableFormat format);

[[nodiscard]] std::string latex_text(std::string_view text);

/// With three significant digits and no exponent, as 0.00120 or 1230.
[[nodiscard]] std::string significant(double value);

}  // namespace clrp::io
