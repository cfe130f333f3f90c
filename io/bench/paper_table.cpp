#include "io/bench/paper_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/bench/figures.h"
#include "io/text/format_version.h"
#include "io/text/text.h"

namespace clrp::io {
namespace {

std::string paper_cell(const Measurement& cell, double time_limit) {
  switch (paper_status(cell.status)) {
    case RunStatus::kAnswered:
      return significant(median_of(cell.search_seconds));
    case RunStatus::kWrong:
      return "WRONG: " + cell.answer;
    case RunStatus::kTimeLimit:
      return fmt::format("time limit ({:g})", time_limit);
    case RunStatus::kUnavailable:
      return "n/a";
    default:
      return "unknown";
  }
}

Grid paper_grid(const TimingTable& table) {
  Grid grid{table.caption,
            {{"problem", "q", "codes", "threads", "answer", "paper (quoted)", "paper, Groebner (quoted)"}},
            {},
            "Times in seconds; quoted ones are from another machine."};
  grid.rows[0].insert(grid.rows[0].end(), table.engines.begin(), table.engines.end());
  const bool threads_vary =
      std::ranges::adjacent_find(table.rows, std::not_equal_to(), &TimingRow::threads) != table.rows.end();
  for (const TimingRow& row : table.rows) {
    grid.rows.push_back({row.problem, std::to_string(row.field), row.codes,
                         threads_vary ? std::to_string(row.threads) : "", row.answer, row.paper_search,
                         row.paper_groebner});
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      grid.rows.back().push_back(paper_cell(row.cells[i], table.time_limit));
      if (paper_status(row.cells[i].status) >= RunStatus::kUnknown)
        grid.add_note(
            fmt::format("{} for {}: {}.", grid.rows.back().back(), table.engines[i], row.cells[i].note));
    }
  }
  return grid;
}

std::string paper_csv(const TimingTable& table) {
  std::string text;
  for (const TimingRow& row : table.rows) {
    for (std::size_t i = 0; i < row.cells.size(); ++i) {
      const Measurement& cell = row.cells[i];
      text += fmt::format("{},{},{},{},{},{},{},{},{},{},{},{}\n", kFormatVersion, csv_cell(table.name),
                          csv_cell(row.problem), row.field, csv_cell(row.codes), row.threads,
                          csv_cell(row.answer), table.engines[i], key_of(paper_status(cell.status)),
                          cell.is_answered() ? fmt::format("{:.6f}", median_of(cell.search_seconds)) : "",
                          csv_cell(row.paper_search), csv_cell(row.paper_groebner));
    }
  }
  return text;
}

}  // namespace

RunStatus paper_status(RunStatus status) {
  if (status == RunStatus::kBadInput) return RunStatus::kUnavailable;
  return status == RunStatus::kOutOfMemory || status > RunStatus::kBadInput ? RunStatus::kUnknown : status;
}

std::string table_preamble(TableFormat format, std::string_view method) {
  if (format == TableFormat::kCsv) {
    return "format_version,table,problem,field,codes,threads,answer,engine,status,seconds,paper_seconds_"
           "quoted,paper_groebner_seconds_quoted\n";
  }
  return format_remark(method, format);
}

std::string format_table(const TimingTable& table, TableFormat format) {
  return format == TableFormat::kCsv ? paper_csv(table) : format_grid(paper_grid(table), format);
}

}  // namespace clrp::io
