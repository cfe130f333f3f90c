#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clrp::io {

/// One question, timed on one engine.
struct Timing {
  enum class Status : std::uint8_t { kAnswered, kWrong, kTimeLimit, kUnknown, kUnavailable };

  std::string engine;
  Status status = Status::kAnswered;
  /// The median, or the limit that was reached.
  double seconds = 0;
  /// The wrong answer, or why there is none.
  std::string note;
};

struct TimingRow {
  std::string problem;
  int field = 0;
  std::string codes;
  int threads = 0;
  std::string answer;
  /// As the paper prints them, and empty where it has none.
  std::string paper_search;
  std::string paper_groebner;
  std::vector<Timing> timings;
};

struct TimingTable {
  std::string name;
  std::string caption;
  /// Each has the same engines.
  std::vector<TimingRow> rows;
};

enum class TableFormat : std::uint8_t { kText, kMarkdown, kCsv, kLatex };

/// What comes before the first table: the method, or for CSV the column names.
[[nodiscard]] std::string table_preamble(TableFormat format, std::string_view method);
[[nodiscard]] std::string format_table(const TimingTable& table, TableFormat format);
[[nodiscard]] std::string_view status_name(Timing::Status status);

}  // namespace clrp::io
