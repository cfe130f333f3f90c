#include "tools/clrp/run/batch.h"

#include <oneapi/tbb/parallel_pipeline.h>

#include <algorithm>
#include <memory>

#include "search/run/arena.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

// Easy lines travel in chunks, to share the cost of a task and a write. Hard ones travel alone, so that
// every thread gets some.
constexpr double kSecondsPerChunk = 0.002;
constexpr double kMostLinesPerChunk = 256;
constexpr std::size_t kChunksPerThread = 16;

struct Chunk {
  std::size_t first_line = 0;
  std::vector<std::string> lines;
  std::vector<LineReport> reports;
};

using ChunkPointer = std::shared_ptr<Chunk>;

}  // namespace

ExitStatus stream_lines(io::InputFile& file, const RunControl& control, const LineHandler& handle) {
  std::atomic<std::size_t> chunk_lines = 1;
  bool bad = false;
  bool stopped = false;

  const auto read = [&](tbb::flow_control& flow) {
    auto chunk = std::make_shared<Chunk>();
    chunk->first_line = file.line_number() + 1;
    while (!*control.interrupt &&
           (chunk->lines.empty() || (chunk->lines.size() < chunk_lines && file.has_buffered_line()))) {
      const std::optional<std::string_view> line = file.read_line();
      if (!line) break;
      chunk->lines.emplace_back(*line);
    }
    if (chunk->lines.empty()) flow.stop();
    return chunk;
  };
  const auto answer = [&](ChunkPointer chunk) {
    const Clock::time_point start = Clock::now();
    for (const std::string& line : chunk->lines) {
      chunk->reports.push_back(handle(line, {file.name(), chunk->first_line + chunk->reports.size()}));
    }
    const auto count = static_cast<double>(chunk->lines.size());
    const double fitting = count * kSecondsPerChunk / std::max(seconds_since(start), 1e-9);
    chunk_lines = static_cast<std::size_t>(std::clamp(fitting, 1.0, std::min(2 * count, kMostLinesPerChunk)));
    return chunk;
  };
  const auto write = [&](const ChunkPointer& chunk) {
    std::string output;
    for (const LineReport& report : chunk->reports) {
      output += report.output;
      if (!report.complaint.empty()) complain(report.complaint);
      bad = bad || report.status == kBadInput;
      stopped = stopped || report.status == kStopped;
    }
    print(output);
    control.show([&] { return Status{"batch", "lines", chunk->first_line + chunk->lines.size() - 1}; });
  };

  control.announce("batch");
  const int threads = control.thread_count();
  Arena(threads).run([&] {
    tbb::parallel_pipeline(
        kChunksPerThread * threads,
        tbb::make_filter<void, ChunkPointer>(tbb::filter_mode::serial_in_order, read) &
            tbb::make_filter<ChunkPointer, ChunkPointer>(tbb::filter_mode::parallel, answer) &
            tbb::make_filter<ChunkPointer, void>(tbb::filter_mode::serial_in_order, write));
  });
  if (*control.interrupt) return kStopped;
  if (bad) return kBadInput;
  return stopped ? kStopped : kAnswered;
}

}  // namespace clrp::cli
