// The paper's tables, with its times beside ours.
#pragma once

#include "io/bench/record.h"
#include "io/report/grid.h"

namespace clrp::io {

struct TimingRow {
  std::string problem;
  int field = 0;
  std::string codes;
  int threads = 0;
  std::string answer;
  /// As the paper prints them, and empty where it has none.
  std::string paper_search;
  std::string paper_groebner;
  /// By engine.
  std::vector<Measurement> cells;
};

struct TimingTable {
  std::string name;
  std::string caption;
  std::vector<std::string> engines;
  double time_limit = 0;
  std::vector<TimingRow> rows;
};

/// The format of these tables has fewer statuses than a benchmark's.
[[nodiscard]] RunStatus paper_status(RunStatus status);

/// What comes before the first table: the method, or for CSV the column names.
[[nodiscard]] std::string table_preamble(TableFormat format, std::string_view method);
[[nodiscard]] std::string format_table(const TimingTable& table, TableFormat format);

}  // namespace clrp::io
