#include "io/read/tables/rank_table.h"

#include <fmt/format.h>

#include <algorithm>

namespace clrp::io {
namespace {

Statement statement_under(const RankHeader& header,
                          const std::function<std::int64_t(std::size_t)>& rank_in_column, Place place) {
  std::vector<std::int64_t> ranks(header.sets.size());
  for (std::size_t i = 0; i < header.sets.size(); ++i)
    ranks[header.sets[i] - 1] = rank_in_column(header.first_column + i);
  Statement statement = rank_vector_statement(ranks, RankOrder::kMask, place);
  statement.names = header.names;
  return statement;
}

/// A set and its rank on each line.
std::optional<Statement> read_labelled_column(std::span<const TableRow> rows) {
  std::vector<std::string_view> labels;
  while (!rows.empty() && (rows.front().cells().size() != 2 || rows.front().label_cells() == 2))
    rows = rows.subspan(1);
  for (const TableRow& row : rows) {
    if (row.cells().size() != 2) return std::nullopt;
    labels.push_back(row.cells()[0].substr(0, row.cells()[0].find_last_not_of(':') + 1));
  }
  const std::optional<RankHeader> header = RankHeader::of(labels);
  if (!header) return std::nullopt;
  return statement_under(*header, [&](std::size_t i) { return rows[i].rank_at(1); }, rows.front().place());
}

/// A list that is cut short may still have the length of a rank vector.
void require_closed_brackets(std::span<const Line> lines) {
  std::string open;
  for (const Line& line : lines) {
    if (std::ranges::none_of(line.text, [](char c) { return c == '(' || c == ')' || c >= '['; })) continue;
    const TableRow row(line);
    for (const char bracket :
         row.label_cells() < row.cells().size() || row.cells().empty() ? row.brackets() : "") {
      const std::size_t kind = std::string_view(")]}").find(bracket);
      if (kind != std::string_view::npos && !open.ends_with("([{"[kind]))
        throw line.place.error(fmt::format("a '{}' closes no bracket", bracket));
      kind == std::string_view::npos ? open.push_back(bracket) : open.pop_back();
    }
  }
  if (!open.empty())
    throw lines.back().place.error(fmt::format("a '{}' has no closing bracket", open.back()));
}

InputError several_vectors(const TableRow& row) {
  return row.place().error(
      "the rows could be several rank vectors, or one that is wrapped: use --format ranks for several, or "
      "put 'ranks:' before one");
}

Statement read_rank_rows(std::span<const Line> lines, bool is_declared, RankOrder order, const Warn& warn,
                         const LimitCheck& check) {
  std::vector<TableRow> rows;
  for (const Line& line : lines) {
    check(line.text.size());
    if (is_filler(rows.emplace_back(line))) rows.pop_back();
  }
  if (std::optional<Statement> statement = read_labelled_column(rows)) return std::move(*statement);

  std::span<const TableRow> data = rows;
  std::optional<RankHeader> header;
  for (; !header && !data.empty(); data = data.subspan(1)) {
    header = data.size() > 1 ? RankHeader::of_row(data.front()) : std::nullopt;
    if (!header && (is_declared || data.size() == 1 || data.front().looks_like_data())) break;
  }
  if (!header && data.size() < rows.size() && warn)
    warn(rows[rows.size() - data.size() - 1].place().message(
        "this line is taken as a title: it is no header that names each set once"));
  if (data.size() == 1 && (header || !is_declared))
    return read_rank_row(data.front(), header, order, warn).statement;
  if (header)
    throw data[1].place().error(
        "this is a second row of ranks: for several rank vectors, use --format ranks");

  const auto is_whole_vector = [&](const TableRow& row) {
    const std::size_t count = row.cells().size() - row.label_cells();
    return count >= 3 && std::has_single_bit(count + 1) && row.cells().size() == data.front().cells().size();
  };
  const bool is_one_list = !data.empty() && has_any(data.front().cells()[0], "[{(") &&
                           !has_any(data.front().cells().back(), "]})");
  if (!is_declared && !is_one_list && data.size() > 1 && std::ranges::all_of(data, is_whole_vector))
    throw several_vectors(data[1]);
  std::vector<std::int64_t> ranks;
  for (const TableRow& row : data) {
    for (std::size_t cell = 0; cell < row.cells().size(); ++cell) ranks.push_back(row.rank_at(cell));
  }
  return rank_vector_statement(ranks, order, lines.front().place, warn);
}

}  // namespace

std::string_view without_table_comment(std::string_view line, bool has_name_column) {
  line = trimmed(line);
  const std::size_t first = std::min({line.find('#'), line.find('%'), line.find("//")});
  if (first == std::string_view::npos) return line;
  // At the start of a line, a marker is a name only as a whole cell, or with a number: "#," and "#12,".
  const std::size_t first_cell = std::min(line.find_first_not_of("0123456789", 1), line.size());
  const bool may_be_name = first > 0 || (line[0] != '/' && has_any(line.substr(first_cell, 1), ",;\t"));
  if (first == 0 && may_be_name && has_name_column && first_cell > 1)
    return line.substr(0, first_cell + without_table_comment(line.substr(first_cell)).size());
  for (std::size_t end = first; may_be_name && end < std::min<std::size_t>(line.size(), 256);) {
    const std::size_t marker = end;
    end = std::min({line.find_first_of("#%", marker + 1), line.find("//", marker + 2), line.size()});
    const TableRow row({line.substr(0, end), {}});
    const std::size_t labels = row.label_cells();
    const std::size_t ranks = row.cells().size() - labels;
    const bool is_in_labels =
        labels > 0 && row.cells()[labels - 1].data() + row.cells()[labels - 1].size() > line.data() + marker;
    // "ray #1 1 1 2" has a name, but "1 # 1 1 2" a comment.
    const bool is_row = is_in_labels && row.looks_like_data() &&
                        (first > 0 || (std::has_single_bit(ranks + 1) && !line.starts_with("#0")));
    const bool is_header = labels == row.cells().size() && RankHeader::of_row(row) &&
                           line.substr(0, marker).find_first_of(",;\t") == std::string_view::npos;
    if (is_row || is_header) return trimmed(line.substr(0, end));
  }
  return trimmed(line.substr(0, first));
}

bool is_filler(const TableRow& row) {
  const auto is_rule = [](std::string_view cell) {
    return cell.find_first_not_of("-:= ") == std::string_view::npos;
  };
  return std::ranges::all_of(row.cells(), is_rule) || row.cells()[0].starts_with("Column") ||
         row.cells()[0].starts_with("sep=") || row.cells()[0] == "\\hline";
}

NamedRanks read_rank_row(const TableRow& row, const std::optional<RankHeader>& header, RankOrder order,
                         const Warn& warn) {
  const std::size_t first =
      header ? header->first_column - std::min(header->first_column, row.indent()) : row.label_cells();
  std::string name;
  for (const std::string_view cell : std::span(row.cells()).first(std::min(first, row.cells().size())))
    name.append(name.empty() ? "" : " ").append(cell);
  if (name.ends_with(':')) name.pop_back();
  // 2*[1,1,2] and cumsum([1,0,1]) are not rows with a name.
  const auto opens = [](char c) { return c == '[' || c == '(' || c == '{'; };
  const auto closes = [](char c) { return c == ']' || c == ')' || c == '}'; };
  if (std::ranges::count_if(name, opens) > std::ranges::count_if(name, closes) &&
      closes(row.cells().back().back()))
    throw row.place().error("clrp does not work out " + io::quoted(name) + ": write the ranks out");
  if (header) {
    if (row.indent() > header->first_column)
      throw row.place().error("its first rank is missing: the cell is empty");
    const std::size_t end = first + header->sets.size();
    if (row.cells().size() > end && row.cells().size() - end > header->other_columns)
      throw row.place().error("it has more cells than the header has labels");
    return {name, statement_under(
                      *header, [&](std::size_t i) { return row.rank_at(i - row.indent()); }, row.place())};
  }
  std::vector<std::int64_t> ranks;
  for (std::size_t cell = row.looks_like_data() ? first : 0; cell < row.cells().size(); ++cell)
    ranks.push_back(row.rank_at(cell));
  return {name, rank_vector_statement(ranks, order, row.place(), warn)};
}

bool looks_like_rank_table(std::span<const Line> lines) {
  bool has_numbers = false;
  for (const Line& line : lines) {
    const std::string_view text = without_wrapping(line.text);
    if ((has_any(text, "=<>") && !text.starts_with("sep=")) ||
        (has(text, "(") && text.size() != line.text.size() && is_letter(text[0])))
      return false;
    if (has_numbers) continue;
    const TableRow row(line);
    has_numbers = row.label_cells() < row.cells().size();
  }
  return has_numbers;
}

Statement read_rank_table(std::span<const Line> lines, bool is_declared, RankOrder order, const Warn& warn,
                          const LimitCheck& check) {
  Statement statement = read_rank_rows(lines, is_declared, order, warn, check);
  require_closed_brackets(lines);
  return statement;
}

}  // namespace clrp::io
