// How one process answers some lines of a batch.
#pragma once

#include <functional>
#include <string>

#include "io/read/batch_reader.h"
#include "search/machinery/jobs/job.h"
#include "tools/clrp/flags/common_flags.h"

namespace clrp::cli {

/// Appends the answer to a line, and returns whether it is complete. Any thread may call it, and it may throw
/// InputError or Stopped for that line alone.
using LineAnswerer = std::function<bool(std::string_view bytes, io::Place place, const RunControl& control,
                                        std::string& output)>;
using RowAnswerer = std::function<bool(const io::NamedRanks& row, std::size_t line, const RunControl& control,
                                       std::string& output)>;

/// All that a command says of its batch. It owns what it refers to.
struct BatchPlan {
  InputFlags input;
  ClassOptions codes;
  /// The time limit is for each line.
  RunFlags limits;
  bool json = false;
  std::function<LineAnswerer(const io::BatchReader&)> answerer;
  /// Before the first line's answer.
  std::string heading;
  /// For the output of a line that is an "error", or "unknown" before it was read.
  std::string (*write_failure)(std::size_t line, std::string_view status) = nullptr;
};

/// For lines that are each read as a statement.
[[nodiscard]] std::function<LineAnswerer(const io::BatchReader&)> by_rows(RowAnswerer answer);

/// Consecutive lines.
struct Chunk {
  std::size_t first_line = 0;
  std::string bytes;
  std::vector<std::size_t> line_ends;

  std::string output;
  std::vector<std::string> complaints;
  bool has_unknown = false;
  /// Some of its lines were not given their time.
  bool is_interrupted = false;
};

class BatchLines {
 public:
  /// Reads the file up to its first question.
  BatchLines(BatchPlan plan, io::InputFile& file, io::Warn warn);
  BatchLines(const BatchLines&) = delete;
  BatchLines& operator=(const BatchLines&) = delete;
  ~BatchLines() = default;

  [[nodiscard]] const io::BatchReader& reader() const { return reader_; }
  /// Any thread may call it.
  void answer(Chunk& chunk, const RunControl& control) const;

 private:
  BatchPlan plan_;
  std::string file_name_;
  io::BatchReader reader_;
  LineAnswerer answer_;
};

}  // namespace clrp::cli

template <>
inline constexpr auto clrp::kFields<clrp::cli::Chunk> =
    std::tuple(&cli::Chunk::first_line, &cli::Chunk::bytes, &cli::Chunk::line_ends, &cli::Chunk::output,
               &cli::Chunk::complaints, &cli::Chunk::has_unknown, &cli::Chunk::is_interrupted);
