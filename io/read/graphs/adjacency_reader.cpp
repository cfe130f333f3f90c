#include "io/read/graphs/adjacency_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/read/graphs/graph_reader.h"

namespace clrp::io {
namespace {

struct BitRow {
  std::string name;
  std::vector<bool> bits;
};

/// Nothing unless it has `size` bits, after a name or none. They may be run together.
std::optional<BitRow> bit_row(const CellRow& row, std::size_t size) {
  std::span<const std::string> cells = row.cells;
  const bool is_run = !cells.empty() && cells.size() <= 2 && cells.back().size() == size;
  BitRow result;
  if (cells.size() == (is_run ? 1 : size) + 1) {
    result.name = cells[0];
    cells = cells.subspan(1);
  }
  if (!is_run && cells.size() != size) return std::nullopt;
  for (std::size_t i = 0; i < size; ++i) {
    const std::optional<double> number = number_in_cell(is_run ? cells[0].substr(i, 1) : cells[i]);
    if (number != 0.0 && number != 1.0) return std::nullopt;
    result.bits.push_back(number == 1.0);
  }
  // "10 100" is an edge, and not a name with a run of bits.
  return is_run && number_in_cell(result.name) ? std::nullopt : std::optional(result);
}

std::optional<std::vector<BitRow>> bit_square(std::span<const CellRow> rows) {
  if (rows.size() < 3) return std::nullopt;
  std::vector<BitRow> square;
  for (const CellRow& row : rows) {
    std::optional<BitRow> bits = bit_row(row, rows.size());
    if (!bits || (!square.empty() && bits->name.empty() != square[0].name.empty())) return std::nullopt;
    square.push_back(std::move(*bits));
  }
  return square;
}

}  // namespace

std::optional<Statement> read_adjacency_matrix(std::span<const CellRow> rows) {
  std::optional<std::vector<BitRow>> square = bit_square(rows);
  std::span<const std::string> header;
  if (!square && !rows.empty()) {
    square = bit_square(rows.subspan(1));
    header = rows[0].cells;
    rows = rows.subspan(1);
    // It may have a corner, or be the number of vertices.
    if (header.size() == rows.size() + 1) header = header.subspan(1);
    if (header.size() == 1 && header[0] == std::to_string(rows.size())) header = {};
    if (!header.empty() && header.size() != rows.size()) return std::nullopt;
  }
  if (!square) return std::nullopt;

  GraphBuilder builder({rows[0].place.file});
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const BitRow& row = (*square)[i];
    const Place place = rows[i].place;
    if (!header.empty() && !row.name.empty() && row.name != header[i])
      throw place.error(fmt::format("this row of the adjacency matrix is {}, but its column is {}",
                                    io::quoted(row.name), io::quoted(header[i])));
    const std::string name = !header.empty()    ? header[i]
                             : row.name.empty() ? fmt::format("P{}", i + 1)
                                                : row.name;
    if (builder.vertex(name, place) != static_cast<int>(i))
      throw place.error(io::quoted(name) + " names two rows of the adjacency matrix");
    for (std::size_t j = 0; j <= i; ++j) {
      if (row.bits[j] != (*square)[j].bits[i])
        throw place.error(
            fmt::format("an adjacency matrix is symmetric, but row {0} and column {0} differ at entry {1}",
                        i + 1, j + 1));
      if (row.bits[j] && i == j)
        throw place.error("an adjacency matrix has zeros on its diagonal, but this row has a 1 there");
      if (row.bits[j]) builder.add_edge(static_cast<int>(j), static_cast<int>(i), place);
    }
  }
  return builder.build();
}

}  // namespace clrp::io
