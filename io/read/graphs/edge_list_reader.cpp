#include "io/read/graphs/edge_list_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "io/read/graphs/adjacency_reader.h"
#include "io/read/graphs/graph_reader.h"

namespace clrp::io {
namespace {

constexpr std::size_t kMostColumns = 32;

/// In lower case, and without what parts its words.
std::string column_key(std::string_view label) {
  std::string key = lower_case(label);
  std::erase_if(key, [](char c) { return has_any(" _-.:", {&c, 1}); });
  return key;
}

bool name_two_ends(std::string_view first, std::string_view second) {
  const std::string a = column_key(first);
  const std::string b = column_key(second);
  constexpr std::string_view kPairs =
      " source/target source/destination source/dest source/sink src/dst src/dest src/tgt src/trg from/to "
      "tail/head head/tail start/end "
      "origin/destination parent/child left/right first/second fromnodeid/tonodeid fromnode/tonode "
      "fromid/toid sourceid/targetid ";
  if (is_one_of(a + "/" + b, kPairs)) return true;
  const std::string stem = a.substr(0, a.size() - (a.empty() ? 0 : 1));
  return is_one_of(
             stem,
             " node vertex party player participant person name id end endpoint user col column var ") &&
         ((a == stem + "1" && b == stem + "2") || (a == stem + "a" && b == stem + "b"));
}

/// The label of a column in which 0 could mean that there is no edge.
bool is_weight(const std::string& label) {
  return is_one_of(
      column_key(label),
      " weight w value count capacity cost length distance connected edge link adjacent present ");
}

class EdgeListParser {
 public:
  EdgeListParser(std::span<const CellRow> rows, Place file, const Warn& warn)
      : rows_(rows), warn_(warn), builder_(file) {}

  Statement parse() {
    skip_title();
    if (!take_dimacs_line() && !take_header()) take_counts();
    for (const CellRow& row : rows_) require_edge(row);
    if (!has_header_) require_one_edge_in_each_row();
    check_weights();
    require_plain_numbers();
    for (const CellRow& row : rows_) {
      const int first = builder_.vertex(row.cells[ends_[0]], row.place);
      builder_.add_edge(first, builder_.vertex(row.cells[ends_[1]], row.place), row.place);
    }
    add_counted_vertices();
    return builder_.build();
  }

 private:
  void warn(Place place, std::string_view cause) const {
    if (warn_) warn_(place.message(cause));
  }

  /// The names in the two columns of ends, from this row on.
  [[nodiscard]] std::set<std::string> names_from(std::size_t row) const {
    std::set<std::string> names;
    for (const CellRow& later : rows_.subspan(row)) {
      for (const std::size_t column : ends_) {
        if (column < later.cells.size()) names.insert(later.cells[column]);
      }
    }
    return names;
  }

  /// The two columns, in any order.
  static std::optional<std::array<std::size_t, 2>> ends_in_header(const CellRow& row) {
    for (std::size_t i = 0; i < row.cells.size() && !row.is_dashed && row.cells.size() <= kMostColumns; ++i) {
      for (std::size_t j = 0; j < row.cells.size(); ++j) {
        if (name_two_ends(row.cells[i], row.cells[j])) return std::array{i, j};
      }
    }
    return std::nullopt;
  }

  /// Only above a header that is known for one.
  void skip_title() {
    if (rows_.size() > 2 && !ends_in_header(rows_[0]) && rows_[0].cells.size() != 2 &&
        rows_[0].cells.size() != rows_[1].cells.size() && ends_in_header(rows_[1])) {
      warn(rows_[0].place, "this line is taken as a title");
      rows_ = rows_.subspan(1);
    }
  }

  bool take_dimacs_line() {
    const std::vector<std::string>& cells = rows_[0].cells;
    if (cells.size() != 4 || cells[0] != "p" || cells[1] != "edge") return false;
    if (to_integer(cells[3]) != std::ssize(rows_) - 1 || !to_integer(cells[2]))
      throw rows_[0].place.error(
          fmt::format("this line counts {} edges, but {} follow", io::quoted(cells[3]), rows_.size() - 1));
    note_counts(to_integer(cells[2]).value_or(0), 1);
    for (const CellRow& row : rows_) {
      if (row.cells.size() != 3 || row.cells[0] != "e")
        throw row.place.error("after 'p edge', each line is an edge such as 'e 1 2'");
    }
    ends_ = {1, 2};
    return has_header_ = true;
  }

  /// A first row is a header if its words are no vertices, and are usual for one, or stand over numbers.
  bool take_header() {
    const CellRow& top = rows_[0];
    if (rows_.size() < 2 || top.cells.size() < 2 || top.is_dashed) return false;
    const std::optional<std::array<std::size_t, 2>> ends = ends_in_header(top);
    // R and pandas number the rows in a column with no name.
    const std::size_t skipped = top.cells[0].empty() && top.cells.size() > 2 ? 1 : 0;
    ends_ = ends.value_or(std::array{skipped, skipped + 1});
    const std::set<std::string> below = names_from(1);
    const bool recurs = below.contains(top.cells[ends_[0]]) || below.contains(top.cells[ends_[1]]);
    const auto is_number = [](const std::string& cell) { return number_in_cell(cell).has_value(); };
    const auto stem_of = [](const std::string& name) {
      return name.substr(0, name.find_first_of("0123456789"));
    };
    const bool is_like_vertices = std::ranges::any_of(
        below, [&](const std::string& name) { return stem_of(name) == stem_of(top.cells[ends_[0]]); });
    const bool stands_over_numbers =
        std::none_of(top.cells.begin() + static_cast<std::ptrdiff_t>(skipped), top.cells.end(), is_number) &&
        (std::ranges::all_of(below, is_number) || (top.cells.size() > 2 && is_number(rows_[1].cells.back())));
    const bool has_default_labels =
        is_one_of(top.cells[ends_[0]] + "/" + top.cells[ends_[1]], " V1/V2 X1/X2 0/1 ") &&
        std::ranges::none_of(below,
                             [](const std::string& name) { return !name.empty() && is_digit(name.back()); });
    if (recurs || is_like_vertices || (!ends && !stands_over_numbers && !has_default_labels)) {
      const bool is_unlike = (top.cells[0].size() > 2 && top.cells[1].size() > 2) ||
                             is_one_of(top.cells[0] + top.cells[1], " uv ij ");
      if (!recurs && !is_like_vertices && is_unlike && !is_number(top.cells[0]))
        warn(top.place,
             "this row is taken as an edge; if it is a header, remove it, or write 'source,target'");
      ends_ = {0, 1};
      return false;
    }
    if (!ends && top.cells.size() > skipped + 2 && !is_weight(top.cells[skipped + 2]))
      throw top.place.error(
          "the header does not show which columns are the ends of the edges: name them 'source' and "
          "'target'");
    header_ = &top;
    rows_ = rows_.subspan(1);
    return has_header_ = true;
  }

  void note_counts(std::int64_t vertices, std::size_t rows) {
    counted_vertices_ = vertices;
    counts_place_ = rows_[0].place;
    rows_ = rows_.subspan(rows);
  }

  /// "n", "n m", "n" above "m", or Matrix Market's "n n m", where m rows follow.
  void take_counts() {
    if (rows_.size() < 2 || rows_[0].is_dashed || rows_[0].cells.size() > 3) return;
    std::vector<std::int64_t> numbers;
    for (const std::string& cell : rows_[0].cells) numbers.push_back(to_integer(cell).value_or(-1));
    if (std::ranges::min(numbers) < 1) return;
    const std::int64_t edges = std::ssize(rows_) - 1;
    const std::set<std::string> below = names_from(1);
    if (numbers.size() == 1) {
      if (rows_[1].cells.size() == 1 && to_integer(rows_[1].cells[0]) == edges - 1)
        return note_counts(numbers[0], 2);
      // It may count the edges.
      return note_counts(numbers[0] == edges ? 0 : numbers[0], 1);
    }
    if (numbers.back() != edges || numbers[0] < std::ssize(below)) return;
    if (numbers[0] == numbers[1] || (numbers.size() == 2 && rows_[1].cells.size() > 2))
      return note_counts(numbers[0], 1);
    if (numbers.size() == 3) return;
    const auto is_vertex = [&](const std::string& name) {
      return to_integer(name).value_or(0) <= numbers[0];
    };
    if (!std::ranges::all_of(below, is_vertex)) return;
    // As an edge, it would have an end that no other has, past all their numbers.
    if (numbers[1] > numbers[0] + 1 ||
        std::ranges::none_of(below, [](const std::string& name) { return to_integer(name).has_value(); }))
      return note_counts(numbers[0], 1);
    throw rows_[0].place.error(
        fmt::format("'{0} {1}' could count the vertices and the edges, or be an edge: for counts write '{0} "
                    "{0} {1}' or leave them out, and for an edge write '{0}-{1}'",
                    numbers[0], numbers[1]));
  }

  void require_edge(const CellRow& row) const {
    const std::size_t most =
        header_ != nullptr ? header_->cells.size() : std::max<std::size_t>(rows_[0].cells.size(), 2);
    if (row.cells.size() <= std::ranges::max(ends_) || row.cells[ends_[0]].empty() ||
        row.cells[ends_[1]].empty() || row.cells.size() > most ||
        (!has_header_ && (row.cells.size() != most || most > 3)))
      throw row.place.error(
          "this row is not an edge like the others, such as 'a b' or 'a-b'; a square of 0 and 1 is read as "
          "an adjacency matrix, and larger sets need 'authorized:'");
  }

  /// "a-b, b-c" could be two edges, or one between two long names.
  void require_one_edge_in_each_row() const {
    const auto is_pair = [](const std::string& cell) {
      return cell.size() > 2 && has_any(cell.substr(1), "- ");
    };
    const auto could_be_two = [&](const CellRow& row) {
      return !row.has_quotes && !row.is_dashed && is_pair(row.cells[0]) && is_pair(row.cells[1]);
    };
    // A cell that comes again is a name, as nobody lists an edge twice.
    if (!rows_.empty() && std::ranges::all_of(rows_, could_be_two) &&
        names_from(0).size() == 2 * rows_.size())
      throw rows_[0].place.error(
          "each cell could be a name, or an edge of its own: put one edge on each line, or the names in "
          "quotes, or add the header 'source,target'");
  }

  /// A spreadsheet may write 2 as 2.0 in one column only. Rows of bits are more likely a matrix.
  void require_plain_numbers() const {
    const std::set<std::string> names = names_from(0);
    for (const std::string& name : names) {
      if (name.ends_with(".0") && names.contains(name.substr(0, name.size() - 2)))
        throw Place{rows_[0].place.file}.error(fmt::format("{} and {} could be one vertex or two",
                                                           io::quoted(name),
                                                           io::quoted(name.substr(0, name.size() - 2))));
    }
    if ((header_ == nullptr || !ends_in_header(*header_)) && !counts_place_ &&
        names == std::set<std::string>{"0", "1"} && rows_[0].cells.size() > 2)
      throw rows_[0].place.error(
          "rows of 0 and 1 are an adjacency matrix only if they make a square; for a matroid, put 'matrix: "
          "GF(2)' above them");
  }

  /// An access structure has no weights, but an edge of weight 0 may be meant as no edge.
  void check_weights() const {
    std::size_t column = 2;
    if (has_header_) {
      if (header_ == nullptr || std::ranges::none_of(header_->cells, is_weight)) return;
      column = std::ranges::find_if(header_->cells, is_weight) - header_->cells.begin();
    }
    const CellRow* uneven = nullptr;
    bool could_be_sets = !has_header_ && !counts_place_;
    for (const CellRow& row : rows_) {
      if (row.cells.size() <= column && !row.weight) continue;
      const std::optional<double> weight = row.cells.size() <= column ? row.weight
                                           : lower_case(row.cells[column]) == "false"
                                               ? 0
                                               : number_in_cell(row.cells[column]);
      if (!weight && !has_header_)
        throw row.place.error(
            "an edge has two ends, and perhaps a weight; for sets of three, use 'authorized:'");
      if (weight == 0.0)
        throw row.place.error(
            "an edge of weight 0 could be meant as no edge: remove the row, or the weights");
      if (weight != 1.0 && uneven == nullptr) uneven = &row;
      could_be_sets = could_be_sets && row.cells.size() == 3 && to_integer(row.cells[0]) &&
                      to_integer(row.cells[2]) &&
                      (row.cells[2] != "1" || (row.cells[0] != "1" && row.cells[1] != "1"));
    }
    if (could_be_sets && !rows_.empty() && rows_[0].cells.size() == 3)
      throw rows_[0].place.error(
          "three numbers could be an edge with a weight, or a set of three: add the header 'source target "
          "weight', or use 'authorized:'");
    if (uneven != nullptr)
      warn(uneven->place, "the weights are not used: each edge is an authorized pair, whatever its weight");
  }

  /// Those in no edge are known by their numbers, if the others are numbered from 0 or from 1.
  void add_counted_vertices() {
    if (!counts_place_ || counted_vertices_ == 0) return;
    const std::set<std::string> names = names_from(0);
    if (std::ssize(names) > counted_vertices_)
      throw counts_place_->error(
          fmt::format("this counts {} vertices, but the edges have {}", counted_vertices_, names.size()));
    const std::int64_t first = names.contains("0") ? 0 : 1;
    const auto is_numbered = [&](const std::string& name) {
      return to_integer(name) >= first && to_integer(name) < first + counted_vertices_ &&
             name == std::to_string(to_integer(name).value_or(0));
    };
    if (std::ssize(names) < counted_vertices_ && !std::ranges::all_of(names, is_numbered))
      throw counts_place_->error(
          fmt::format("this counts {} vertices, but the edges have {}, and the others have no names",
                      counted_vertices_, names.size()));
    for (std::int64_t i = 0; i < counted_vertices_ && std::ssize(names) < counted_vertices_; ++i)
      builder_.vertex(std::to_string(first + i), *counts_place_);
  }

  std::span<const CellRow> rows_;
  const Warn& warn_;
  GraphBuilder builder_;
  /// Some line has said which columns are the ends.
  bool has_header_ = false;
  const CellRow* header_ = nullptr;
  /// Their columns.
  std::array<std::size_t, 2> ends_{0, 1};
  std::optional<Place> counts_place_;
  std::int64_t counted_vertices_ = 0;
};

}  // namespace

Statement read_edge_list(std::string_view text, std::string_view file, const ReadOptions& options) {
  const std::vector<CellRow> rows = cell_rows(text, file, options.check);
  if (rows.empty()) throw Place{file}.error("the file is empty, or holds only comments");
  for (const CellRow& row : rows) {
    if (row.cells.empty()) throw row.place.error("a bracket is empty");
  }
  if (std::optional<Statement> graph = read_adjacency_matrix(rows)) return std::move(*graph);
  return EdgeListParser(rows, {file}, options.warn).parse();
}

}  // namespace clrp::io
