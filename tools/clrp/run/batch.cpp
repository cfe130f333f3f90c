#include "tools/clrp/run/batch.h"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "search/machinery/run/arena.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"

namespace clrp::cli {
namespace {

// Easy lines travel in chunks, to share the cost of a task and a write. Hard ones travel alone, so that
// every thread gets some.
constexpr double kSecondsPerChunk = 0.002;
constexpr double kMostLinesPerChunk = 256;
constexpr std::size_t kChunksPerThread = 16;

RunFlags quiet_if_typed(RunFlags flags, const InputFlags& input) {
  flags.quiet = flags.quiet || (input.file == "-" && ::isatty(STDIN_FILENO) != 0);
  return flags;
}

}  // namespace

struct Batch::Chunk {
  std::size_t first_line = 0;
  std::string bytes;
  std::vector<std::size_t> line_ends;
  std::string output;
  std::vector<std::string> complaints;
  bool is_stopped = false;
};

ClassOptions class_of_lines(const InputFlags& input, ClassOptions codes) {
  if (input.format == InputFlags::Format::kBases && codes.scale != 1) codes.rank.reset();
  return codes;
}

Batch::Batch(const InputFlags& input, const ClassOptions& codes, RunFlags limits, bool json)
    : json_(json),
      limits_(quiet_if_typed(limits, input)),
      format_(batch_format(input, codes)),
      file_(input.file, [] { return catch_interrupts().load(); }),
      reader_(file_, format_, &warn) {}

ExitStatus Batch::answer_each(const RowHandler& answer) {
  return stream_lines([&](std::string_view bytes, io::Place place, std::string& output) {
    const RunControl control = limits_.for_one_line();
    const std::optional<io::NamedRanks> row = reader_.read(bytes, place);
    return row ? at_place(place, [&] { return answer(*row, place.line, control, output); }) : kAnswered;
  });
}

ExitStatus Batch::answer_each_matroid(const MatroidHandler& answer) {
  return stream_lines([&](std::string_view bytes, io::Place place, std::string& output) {
    const RunControl control = limits_.for_one_line();
    thread_local BasisMarks::Marks bases;
    return reader_.read_marks(bytes, place, bases) ? answer(bases, place.line, control, output) : kAnswered;
  });
}

void Batch::answer_chunk(Chunk& chunk, const LineHandler& handle) const {
  std::size_t line = chunk.first_line;
  for (std::size_t start = 0; const std::size_t end : chunk.line_ends) {
    try {
      if (handle(std::string_view(chunk.bytes).substr(start, end - start), {file_.name(), line},
                 chunk.output) == kStopped)
        chunk.is_stopped = true;
    } catch (const InputError& error) {
      chunk.output += failure_writer_ != nullptr ? failure_writer_(line, "error")
                      : json_                    ? io::error_json(line, error.what())
                                                 : fmt::format("{}: error\n", line);
      chunk.complaints.emplace_back(error.what());
    } catch (const Stopped& stopped) {
      chunk.output += failure_writer_ != nullptr ? failure_writer_(line, "unknown")
                      : json_                    ? io::stop_json(stopped.reason, line)
                              : fmt::format("{}: unknown ({})\n", line, io::describe_stop(stopped.reason));
      chunk.is_stopped = true;
    }
    start = end;
    ++line;
  }
}

ExitStatus Batch::stream_lines(const LineHandler& handle) {
  using ChunkPointer = std::shared_ptr<Chunk>;
  const RunControl& control = limits_.control();
  std::atomic<std::size_t> chunk_lines = 1;
  std::atomic<std::size_t> output_bytes = 0;
  bool bad = false;
  bool stopped = false;

  const auto read = [&](tbb::flow_control& flow) {
    auto chunk = std::make_shared<Chunk>(Chunk{file_.line_number() + 1});
    while (!*control.interrupt && (chunk->line_ends.empty() ||
                                   (chunk->line_ends.size() < chunk_lines && file_.has_buffered_line()))) {
      const std::optional<std::string_view> line = file_.read_line();
      if (!line) break;
      chunk->line_ends.push_back(chunk->bytes.append(*line).size());
    }
    if (chunk->line_ends.empty()) flow.stop();
    return chunk;
  };
  const auto answer = [&](ChunkPointer chunk) {
    const Clock::time_point start = Clock::now();
    chunk->output.reserve(output_bytes);
    answer_chunk(*chunk, handle);
    output_bytes = chunk->output.size() + (chunk->output.size() / 8);
    const auto count = static_cast<double>(chunk->line_ends.size());
    const double fitting = count * kSecondsPerChunk / std::max(seconds_since(start), 1e-9);
    chunk_lines = static_cast<std::size_t>(std::clamp(fitting, 1.0, std::min(2 * count, kMostLinesPerChunk)));
    return chunk;
  };
  const auto write = [&](const ChunkPointer& chunk) {
    for (const std::string& complaint : chunk->complaints) complain(complaint);
    bad = bad || !chunk->complaints.empty();
    stopped = stopped || chunk->is_stopped;
    print(chunk->output);
    control.show([&] { return Status{"batch", "lines", chunk->first_line + chunk->line_ends.size() - 1}; });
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
