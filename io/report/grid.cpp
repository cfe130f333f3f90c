#include "io/report/grid.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "io/text/text.h"

namespace clrp::io {
namespace {

using Cells = Grid::Cells;

/// A float cannot break, so a longer table is several.
constexpr std::size_t kLatexRowsOnPage = 40;

std::string markdown(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (std::string_view("\\`*_[]<>|&~$").find(c) != std::string_view::npos) result += '\\';
    result += c;
  }
  return result;
}

std::string joined(Cells cells, std::string (*escape)(std::string_view), std::string_view separator) {
  for (std::string& cell : cells) cell = escape(cell);
  return fmt::format("{}", fmt::join(cells, separator));
}

void drop_empty_columns(std::vector<Cells>& rows) {
  for (auto column = std::ssize(rows[0]); column-- > 0;) {
    if (std::any_of(rows.begin() + 1, rows.end(), [&](const Cells& row) { return !row[column].empty(); }))
      continue;
    for (Cells& row : rows) row.erase(row.begin() + column);
  }
}

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
}

std::string as_text(const Grid& grid) {
  std::vector<std::size_t> widths(grid.rows[0].size());
  for (const Cells& row : grid.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], characters_in(row[i]));
  }
  std::string text = fmt::format("\n{}\n", grid.caption);
  for (const Cells& row : grid.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - characters_in(row[i]), ' ');
      text += "  " + (i == 0 ? row[i] + padding : padding + row[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  }
  for (const std::string& note : grid.notes) text += fmt::format("  {}\n", note);
  return text;
}

std::string as_markdown(const Grid& grid) {
  std::string text = fmt::format("\n### {}\n\n", markdown(grid.caption));
  for (const Cells& row : grid.rows) {
    text += fmt::format("| {} |\n", joined(row, &markdown, " | "));
    if (&row == grid.rows.data())
      text += fmt::format("|---|{}|\n", fmt::join(Cells(row.size() - 1, "--:"), "|"));
  }
  for (const std::string& note : grid.notes) text += fmt::format("\n{}\n", markdown(note));
  return text;
}

/// A long heading takes two lines.
std::string latex_heading(std::string_view text) {
  const std::size_t comma = text.rfind(", ");
  const std::size_t space = comma != std::string_view::npos ? comma + 1 : text.rfind(' ');
  if (space == std::string_view::npos) return latex_text(text);
  return fmt::format(R"(\shortstack[r]{{\strut {}\\\strut {}}})", latex_text(text.substr(0, space)),
                     latex_text(text.substr(space + 1)));
}

std::string as_latex(const Grid& grid) {
  // A table that is too wide is scaled down if graphicx is loaded, and otherwise goes into both margins.
  constexpr std::string_view kPlacement =
      R"(\ifdim\wd0>\linewidth\ifdefined\resizebox\sbox0{\resizebox{\linewidth}{!}{\usebox0}}\fi\fi\makebox[\linewidth]{\usebox0})";
  std::string text;
  for (std::span<const Cells> rest = std::span(grid.rows).subspan(1); !rest.empty();) {
    const std::span<const Cells> page = rest.first(std::min(rest.size(), kLatexRowsOnPage));
    rest = rest.subspan(page.size());
    Cells caption{grid.caption + (text.empty() ? ". " : ", continued. ") + grid.units};
    if (rest.empty()) caption.insert(caption.end(), grid.notes.begin(), grid.notes.end());
    text += fmt::format(
        "\n\\begin{{table}}\n\\centering\n\\sbox0{{\\footnotesize\\setlength{{\\tabcolsep}}{{4pt}}%\n\\begin{"
        "{tabular}}{{l{}}}\n\\hline\n{} \\\\\n\\hline\n",
        std::string(grid.rows[0].size() - 1, 'r'), joined(grid.rows[0], &latex_heading, " & "));
    for (const Cells& row : page) text += fmt::format("{} \\\\\n", joined(row, &latex_text, " & "));
    text += fmt::format("\\hline\n\\end{{tabular}}}}\n{}\n\\caption{{{}}}\n\\end{{table}}\n", kPlacement,
                        joined(caption, &latex_text, " "));
  }
  return text;
}

/// A file's name or a message may hold a line end, which would end a row or a comment.
void put_on_one_line(std::string& text) {
  std::ranges::replace_if(text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
}

}  // namespace

void Grid::add_note(std::string note) {
  if (std::ranges::count(notes, note) == 0) notes.push_back(std::move(note));
}

std::string format_grid(Grid grid, TableFormat format) {
  if (grid.rows.size() < 2) return "";
  drop_empty_columns(grid.rows);
  put_on_one_line(grid.caption);
  std::ranges::for_each(grid.notes, &put_on_one_line);
  for (Cells& row : grid.rows) std::ranges::for_each(row, &put_on_one_line);
  if (format == TableFormat::kText) return as_text(grid);
  return format == TableFormat::kMarkdown ? as_markdown(grid) : as_latex(grid);
}

std::string format_remark(std::string_view text, TableFormat format) {
  std::string line(text);
  put_on_one_line(line);
  if (format == TableFormat::kMarkdown) return markdown(line) + "\n";
  return (format == TableFormat::kLatex ? "% " : "") + line + "\n";
}

std::string latex_text(std::string_view text) {
  std::string result = escaped(text, {{'\\', "\\textbackslash{}"},
                                      {'{', "\\{"},
                                      {'}', "\\}"},
                                      {'$', "\\$"},
                                      {'&', "\\&"},
                                      {'#', "\\#"},
                                      {'_', "\\_"},
                                      {'%', "\\%"},
                                      {'^', "\\textasciicircum{}"},
                                      {'~', "\\textasciitilde{}"},
                                      {'<', "\\textless{}"},
                                      {'>', "\\textgreater{}"},
                                      {'|', "\\textbar{}"},
                                      {'[', "{[}"},
                                      {'*', "{*}"}});
  // Two hyphens would become a dash.
  replace_all(result, "--", "-{}-");
  replace_all(result, "±", "$\\pm$");
  return result;
}

std::string significant(double value) {
  if (value <= 0) return "0";
  // Rounding comes first, as it may add a digit: 9.996 is 10.0.
  const std::string scientific = fmt::format("{:.2e}", value);
  const int exponent = std::stoi(scientific.substr(scientific.find('e') + 1));
  return fmt::format("{:.{}f}", std::stod(scientific), std::max(0, 2 - exponent));
}

}  // namespace clrp::io
