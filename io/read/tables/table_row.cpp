#include "io/read/tables/table_row.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace clrp::io {
namespace {

std::string_view stripped(std::string_view text, std::string_view front, std::string_view back) {
  text.remove_prefix(std::min(text.find_first_not_of(front), text.size()));
  return text.substr(0, text.find_last_not_of(back) + 1);
}

std::optional<double> number_in(std::string_view cell) {
  if (const std::optional<std::int64_t> whole = to_integer(cell)) return static_cast<double>(*whole);
  std::string text(stripped(cell, " [{(", " ]})"));
  if (text.empty() || text.size() > 40 || text.find_first_not_of("0123456789.,eE+-") != std::string::npos)
    return std::nullopt;
  std::ranges::replace(text, ',', '.');
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  return *end == 0 ? std::optional(value) : std::nullopt;
}

/// Quotes, and the brackets of a label such as H(A,B) or {A,B}, keep a cell together.
std::vector<std::string_view> split_cells(std::string_view text, char separator) {
  std::vector<std::string_view> cells;
  std::size_t begin = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    if (at == text.size() || text[at] == separator) {
      cells.push_back(stripped(text.substr(begin, at - begin), " \t\"'", " \t\"'"));
      begin = at + 1;
    } else if (text[at] == '"') {
      at = std::min(text.find('"', at + 1), text.size() - 1);
    } else if (has_any(text.substr(at, 1), "([{") && at + 1 < text.size()) {
      const bool is_label =
          is_letter(text[at + 1]) || (at > 0 && (is_letter(text[at - 1]) || text[at - 1] == '_'));
      const std::size_t close =
          is_label ? closing_bracket(text.substr(0, at + 256), at) : std::string_view::npos;
      if (close != std::string_view::npos) at = close;
    }
  }
  return cells;
}

}  // namespace

std::string_view without_wrapping(std::string_view text) {
  for (const std::string_view prompt : {">>>", ">>", "sage:", "julia>", "> ", "..."}) take(text, prompt);
  if (text.starts_with("Out[") || text.starts_with("In["))
    text = stripped(text.substr(text.find(']') + 1), " :=", " ");
  const auto is_identifier = [](std::string_view word) {
    return !word.empty() && is_letter(word[0]) && std::ranges::all_of(word, [](char c) {
      return is_letter(c) || is_digit(c) || c == '_' || c == '.';
    });
  };
  for (const std::string_view assignment : {":=", "<-", "="}) {
    const std::size_t at = text.substr(0, 64).find(assignment);
    if (at == std::string_view::npos || !is_identifier(trimmed(text.substr(0, at)))) continue;
    text = trimmed(text.substr(at + assignment.size()));
    break;
  }
  const std::string call = lower_case(text.substr(0, std::min<std::size_t>(text.find_first_of("(["), 16)));
  if (is_one_of(call, " array np.array numpy.array np.asarray vector matrix list tuple c ") &&
      has_any(text, "(["))
    text.remove_prefix(call.size());
  if (text.starts_with("(ZZ,") || text.starts_with("(QQ,")) text.remove_prefix(4);
  if (const std::size_t type = text.find("dtype=");
      type != std::string_view::npos && text.find(')', type) + 1 == text.size())
    text = text.substr(0, type);
  if (text.ends_with("...")) text.remove_suffix(3);
  if (text.ends_with("]'") || text.ends_with("]';")) text = text.substr(0, text.rfind('\''));
  return stripped(text, " ", " ;\\");
}

TableRow::TableRow(const Line& line) : place_(line.place), text_(line.text) {
  if (line.text.find_first_not_of("0123456789 ") == std::string_view::npos) {
    cells_ = words_of(line.text);
    return;
  }
  const std::string_view text = without_wrapping(line.text);
  if (const std::size_t close = has_any(text.substr(0, 1), "([{") ? closing_bracket(text, 0) : text.size();
      close < text.size()) {
    const std::string_view rest = stripped(text.substr(close + 1), " \t:,;", " \t,");
    // A set and its rank, as in "{1,2} 2". R starts each line of a vector with a place, as in "[1] 1 1 2".
    has_set_label_ = to_integer(rest).has_value();
    if (has_set_label_) {
      cells_ = {text.substr(0, close + 1), rest};
      return;
    }
    if (text[0] == '[' && to_integer(text.substr(1, close - 1)) &&
        rest.find_first_not_of("0123456789 ") == std::string_view::npos && !rest.empty()) {
      cells_ = words_of(rest);
      return;
    }
  }
  char separator = ' ';
  for (const char stronger : {',', '|', '&', ';', '\t'}) {
    if (split_cells(text, stronger).size() > 1) separator = stronger;
  }
  // Tabs that only line columns up come in runs, or beside spaces.
  const bool is_alignment = separator == ' ' || (separator == '\t' && (has(text, "\t ") || has(text, " \t")));
  const std::vector<std::string_view> cells = split_cells(text, separator);
  const bool has_runs = separator == '\t' && 2 * std::ranges::count(cells, "") + 1 >= std::ssize(cells);
  for (const std::string_view cell : cells) {
    const bool is_bracket = !cell.empty() && stripped(cell, "[{( ", "]}) ").empty() && cell != "{}";
    if (is_bracket || (cell.empty() && (is_alignment || has_runs))) continue;
    const std::vector<std::string_view> words = separator == ';' ? split_cells(cell, ' ') : words_of(cell);
    const auto is_numeric = [](std::string_view word) {
      return stripped(word, "[{(", "]})").empty() || number_in(word);
    };
    if (words.size() < 2 || !std::ranges::all_of(words, is_numeric) ||
        has(line.text, "\"" + std::string(cell.substr(0, 64)))) {
      cells_.push_back(cell);
      continue;
    }
    has_several_rows_ = has_several_rows_ || separator == ';';
    std::ranges::copy_if(words, std::back_inserter(cells_),
                         [](std::string_view word) { return number_in(word).has_value(); });
  }
  has_several_rows_ = has_several_rows_ || std::ranges::count_if(cells_, [](std::string_view cell) {
                                             return cell.starts_with('[');
                                           }) > 1;
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  indent_ = std::ranges::find_if_not(cells_, &std::string_view::empty) - cells_.begin();
  cells_.erase(cells_.begin(), cells_.begin() + static_cast<std::ptrdiff_t>(indent_));
}

bool TableRow::looks_like_data() const {
  const auto numbers =
      std::ranges::count_if(cells_, [](std::string_view cell) { return number_in(cell).has_value(); });
  const auto after_label = std::ssize(cells_) - static_cast<std::ptrdiff_t>(label_cells());
  return 2 * numbers > after_label && (label_cells() == 0 || numbers >= 3);
}

std::size_t TableRow::label_cells() const {
  if (has_set_label_) return 1;
  return std::ranges::find_if(cells_, [](std::string_view cell) { return number_in(cell).has_value(); }) -
         cells_.begin();
}

std::string TableRow::brackets() const {
  const std::size_t labels = label_cells();
  // A prompt such as Out[1] has its own.
  const char* start =
      labels == 0 ? without_wrapping(text_).data() : cells_[labels - 1].data() + cells_[labels - 1].size();
  std::string brackets;
  std::copy_if(start, text_.data() + text_.size(), std::back_inserter(brackets),
               [](char c) { return has_any("()[]{}", {&c, 1}); });
  return brackets;
}

std::int64_t TableRow::rank_at(std::size_t cell) const {
  if (has_several_rows_)
    throw place_.error(
        "this line has several rank vectors: put each on its own line, and use --format ranks");
  if (cell >= cells_.size() || cells_[cell].empty())
    throw place_.error(fmt::format("cell {} is empty, so a rank is missing", indent_ + cell + 1));
  if (cell == 0 && has_set_label_)
    throw place_.error("a table of sets and their ranks has each non-empty set once");
  if (const std::optional<std::int64_t> rank = to_integer(cells_[cell])) return *rank;
  const std::optional<double> number = number_in(cells_[cell]);
  if (!number || *number != std::floor(*number) || std::abs(*number) > 1e15)
    throw place_.error(quoted(cells_[cell]) + " is not a rank: ranks are whole numbers");
  return static_cast<std::int64_t>(*number);
}

}  // namespace clrp::io
