#include "io/read/graphs/cell_rows.h"

#include <algorithm>
#include <cstdlib>

namespace clrp::io {
namespace {

constexpr std::size_t kMostCellsInRow = 512;

bool opens_quote(std::string_view text, std::size_t at) {
  return (text[at] == '"' || text[at] == '\'') && (at == 0 || has_any(text.substr(at - 1, 1), " \t,;-([{")) &&
         text.find(text[at], at + 1) != std::string_view::npos;
}

/// The end of the quoted text that starts here. Two quotes in a row stand for one.
std::size_t closing_quote(std::string_view text, std::size_t open) {
  std::size_t at = text.find(text[open], open + 1);
  while (at != std::string_view::npos && at + 1 < text.size() && text[at + 1] == text[open])
    at = text.find(text[open], at + 2);
  return std::min(at, text.size() - 1);
}

std::size_t find_unquoted(std::string_view text, std::string_view characters, std::size_t at = 0) {
  for (; at < text.size(); ++at) {
    if (has_any(characters, text.substr(at, 1))) return at;
    if (opens_quote(text, at)) at = closing_quote(text, at);
  }
  return text.size();
}

/// A marker after a space starts a comment. A name such as C# or 50% has none before it.
std::string_view without_remark(const Line& line) {
  const std::string_view text = line.text;
  for (std::size_t at = 0; (at = find_unquoted(text, "#%/", at)) < text.size(); ++at) {
    if (text[at] == '/' && !text.substr(at).starts_with("//")) continue;
    const bool is_delimited = find_unquoted(text, ",;\t") < text.size();
    const bool has_number = at + 1 < text.size() && is_digit(text[at + 1]);
    if (at > 0 && text[at - 1] != ' ' && text[at - 1] != '\t') {
      if (text[at] == '#' && at + 1 < text.size() && is_letter(text[at + 1])) return text.substr(0, at);
    } else if (at > 0 && is_delimited && has_number) {
      throw line.place.error(io::quoted(text.substr(at)) +
                             " could be a comment, or part of a name: put the name in quotes");
    } else if (at == 0 || text[at] != '%' || !has_number) {
      return text.substr(0, at);
    }
  }
  return text;
}

void add_cell(std::string_view text, CellRow& row) {
  while (!text.empty() && (text.front() == ' ' || text.front() == '\t')) text.remove_prefix(1);
  while (!text.empty() && (text.back() == ' ' || text.back() == '\t')) text.remove_suffix(1);
  if (row.cells.size() == kMostCellsInRow)
    throw row.place.error("this row has too many cells for an edge, or for a graph within the limit");
  std::string& cell = row.cells.emplace_back(text);
  if (text.size() > 1 && opens_quote(text, 0) && closing_quote(text, 0) + 1 == text.size()) {
    cell = text.substr(1, text.size() - 2);
    replace_all(cell, std::string(2, text[0]), text.substr(0, 1));
    replace_all(cell, "->", "→");
    std::ranges::replace(cell, '\t', ' ');
    row.has_quotes = true;
  } else if ((text.find_first_not_of("0123456789 -") == std::string_view::npos &&
              (has(text, " ") || text.ends_with('-'))) ||
             has_any(text, "|:=<>\"[]{}\t") ||
             (has_any(text, "()") && !(text.ends_with(')') && is_letter(text[0])))) {
    throw row.place.error(io::quoted(text) +
                          " is not the name of a vertex: put a name with such signs in double quotes");
  }
}

std::vector<std::string_view> split_unquoted(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin <= text.size() && parts.size() <= 16 * kMostCellsInRow;) {
    const std::size_t end = find_unquoted(text, separators, begin);
    parts.push_back(text.substr(begin, end - begin));
    begin = end + 1;
  }
  if (parts.back().data() + parts.back().size() != text.data() + text.size())
    parts.emplace_back(parts.back().data() + parts.back().size(), text.data() + text.size());
  return parts;
}

CellRow row_of_line(const Line& line) {
  CellRow row{{}, line.place};
  std::string_view text = line.text;
  // NetworkX ends a line with the edge's attributes.
  if (const std::size_t open = find_unquoted(text, "{"); text.ends_with('}') && open < text.size()) {
    if (const std::size_t key = text.find("'weight':", open); key != std::string_view::npos)
      row.weight =
          number_in_cell(std::string(trimmed(text.substr(key + 9, text.find_first_of(",}", key) - key - 9))));
    text = trimmed(text.substr(0, open));
  }
  if (text.ends_with(';')) text.remove_suffix(1);
  std::vector<std::string_view> parts;
  for (const std::string_view separator : {";", ",", "\t"}) {
    if (parts.size() < 2) parts = split_unquoted(text, separator);
  }
  const auto is_empty = [](std::string_view part) { return trimmed(part).empty(); };
  // Tabs that only line columns up come in runs.
  if (parts.size() > 1 && find_unquoted(text, ";,") == text.size())
    parts.erase(std::remove_if(parts.begin() + 1, parts.end(), is_empty), parts.end());
  if (parts.size() < 2) {
    parts = split_unquoted(text, " \t");
    std::erase_if(parts, is_empty);
    const auto is_loose_dash = [](std::string_view word) {
      return word.ends_with('-') || (word.size() > 1 && word[0] == '-' && !is_digit(word[1]));
    };
    if (parts.size() == 1 || std::ranges::any_of(parts, is_loose_dash)) {
      const std::size_t dash = has(text, "--")    ? text.find("--")
                               : has(text, " - ") ? text.find(" - ") + 1
                                                  : find_unquoted(text, "-", text.starts_with('-') ? 1 : 0);
      const std::size_t length = text.substr(dash).starts_with("--") ? 2 : 1;
      row.is_dashed = dash < text.size();
      if (row.is_dashed) parts = {trimmed(text.substr(0, dash)), trimmed(text.substr(dash + length))};
      const bool is_plain = length == 2 || has(text, " - ")
                                ? !has(parts.back(), "--")
                                : find_unquoted(parts.back(), "-") == parts.back().size();
      if (row.is_dashed && (!is_plain || std::ranges::any_of(parts, [](std::string_view end) {
            return find_unquoted(end, " ") < end.size();
          })))
        throw line.place.error(io::quoted(line.text) + " is not one edge, such as 'a b' or 'a-b'");
    }
  }
  for (const std::string_view part : parts) add_cell(part, row);
  while (!row.cells.empty() && row.cells.back().empty()) row.cells.pop_back();
  // Sage prints an edge with no label so.
  if (row.cells.size() == 3 && row.cells[2] == "None") row.cells.pop_back();
  return row;
}

/// [(0, 1), (1, 2)], or rows in brackets as NumPy and Sage print them.
void add_bracketed_rows(const Line& line, int& depth, std::vector<CellRow>& rows) {
  std::string_view text = line.text;
  for (bool is_parted = true; !(text = trimmed(text)).empty();) {
    const std::size_t next = find_unquoted(text, "()[]{}", 1);
    if (has_any(text.substr(0, 1), "([{") && next < text.size() && has_any(text.substr(next, 1), ")]}")) {
      if (!std::exchange(is_parted, false)) throw line.place.error("a comma is missing between two brackets");
      rows.push_back(row_of_line({trimmed(text.substr(1, next - 1)), line.place}));
      text.remove_prefix(next + 1);
      continue;
    }
    depth += has_any(text.substr(0, 1), "([{") ? 1 : has_any(text.substr(0, 1), ")]}") ? -1 : 0;
    if (!has_any(text.substr(0, 1), "()[]{},;") || depth < 0 || depth > 1)
      throw line.place.error(io::quoted(text) + " is no part of a list of edges or of rows");
    is_parted = true;
    text.remove_prefix(1);
  }
}

}  // namespace

std::vector<CellRow> cell_rows(std::string_view text, std::string_view file, const LimitCheck& check) {
  std::vector<CellRow> rows;
  std::optional<bool> has_brackets;
  int depth = 0;
  for (Line line : lines_of(text, file)) {
    check(line.text.size());
    line.text = trimmed(without_remark(line));
    if (line.text.empty() || (rows.empty() && line.text.starts_with("sep="))) continue;
    if (!has_brackets) has_brackets = has_any(line.text.substr(0, 1), "([{");
    if (*has_brackets) {
      add_bracketed_rows(line, depth, rows);
    } else if ((line.text.starts_with("c ") || line.text == "c") && has(text.substr(0, 4096), "p edge ")) {
      continue;  // a comment of DIMACS
    } else if (rows.emplace_back(row_of_line(line)).cells.empty()) {
      rows.pop_back();
    }
  }
  if (depth != 0) throw Place{file}.error("a bracket is not closed");
  return rows;
}

std::optional<double> number_in_cell(const std::string& cell) {
  if (cell.empty() || cell.find_first_not_of("0123456789.eE+-") != std::string::npos) return std::nullopt;
  char* end = nullptr;
  const double value = std::strtod(cell.c_str(), &end);
  return *end == 0 ? std::optional(value) : std::nullopt;
}

}  // namespace clrp::io
