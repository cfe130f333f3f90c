#include "tools/clrp/run/batch.h"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "search/machinery/run/arena.h"
#include "tools/clrp/run/batch_job.h"
#include "tools/clrp/run/cluster.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

// Easy lines travel in chunks, to share the cost of a task and a write. Hard ones travel alone, so that
// every thread gets some. No answer depends on the chunks.
constexpr double kSecondsPerChunk = 0.002;
constexpr double kMostLinesPerChunk = 256;
constexpr std::size_t kChunksPerThread = 16;

std::size_t fitting_lines(std::size_t lines, double seconds) {
  const auto count = static_cast<double>(lines);
  return static_cast<std::size_t>(std::clamp(count * kSecondsPerChunk / std::max(seconds, 1e-9), 1.0,
                                             std::min(2 * count, kMostLinesPerChunk)));
}

/// The time limit is for each line, and progress would garble what is being typed.
RunFlags flags_of_whole(const BatchPlan& plan) {
  RunFlags flags = plan.limits;
  flags.seconds.reset();
  flags.quiet = flags.quiet || (plan.input.file == "-" && ::isatty(STDIN_FILENO) != 0);
  return flags;
}

io::RunIdentity identity_of_batch(const TypedCommand& command, const std::string& opening) {
  std::vector<std::pair<std::string, std::string>> flags = command.flags;
  std::erase_if(flags, [](const auto& flag) {
    return io::has(" FILE --threads --quiet --memory-limit --checkpoint --checkpoint-interval ",
                   " " + flag.first + " ");
  });
  std::ranges::sort(flags);
  std::string words = command.name;
  for (const auto& [name, value] : flags)
    words += fmt::format(" {}{}{}", name, value.empty() ? "" : " ", value);
  return {fmt::format("`{}` for a batch", words), hash_text(encode(words, opening))};
}

/// With a checkpoint, the answers so far wait in a file beside it. A resumed run prints them again, so the
/// output of the run that finishes is whole.
class Batch {
 public:
  Batch(const BatchPlan& plan, const TypedCommand& command)
      : answers_(plan.limits.checkpoint ? std::optional(*plan.limits.checkpoint + ".answers") : std::nullopt),
        runner_(flags_of_whole(plan), plan.input, {{"the answers beside --checkpoint", answers_}}),
        file_(plan.input.file, [] { return catch_interrupts().load(); }),
        lines_(plan, file_, &warn),
        control_(runner_.begin_search(
            {[&] { return identity_of_batch(command, lines_.reader().opening()); }, false, answers_})),
        note_("batch", control_) {}

  ExitStatus run(const BatchPlan& plan, const TypedCommand& command) {
    skip_answered_lines();
    print(plan.heading);
    if (answers_) runner_.listing()->read(&print);
    control_.announce("batch");
    const bool is_whole =
        cluster_transport() != nullptr
            ? answer_on_cluster(batch_job(command, file_.name(), lines_), plan.input.file != "-")
            : answer_here();
    if (runner_.end_search(is_whole && !*control_.interrupt) != kAnswered) return kStopped;
    if (has_bad_line_) return kBadInput;
    return has_unknown_ ? kStopped : kAnswered;
  }

 private:
  void skip_answered_lines() {
    const std::optional<Bytes> saved = note_.recall();
    if (!saved) return;
    std::size_t last_line = 0;
    std::uint64_t hash = 0;
    Decoder(*saved).get(last_line, hash, has_bad_line_, has_unknown_);
    for (std::optional<std::string_view> line; file_.line_number() < last_line && (line = file_.read_line());)
      hash_of_lines_ = mix(hash_of_lines_, hash_text(*line));
    control_.throw_if_stopped();
    if (hash_of_lines_ != hash) {
      throw io::Place{file_.name()}.error(
          fmt::format("its first {} lines are not those that the checkpoint has answered. To start afresh, "
                      "name another checkpoint",
                      last_line));
    }
  }

  /// It waits for no more than one line, so a program can feed us through a pipe.
  Chunk read_chunk(std::size_t most_lines) {
    Chunk chunk{file_.line_number() + 1};
    while (!*control_.interrupt &&
           (chunk.line_ends.empty() || (chunk.line_ends.size() < most_lines && file_.has_buffered_line()))) {
      const std::optional<std::string_view> line = file_.read_line();
      if (!line) break;
      chunk.line_ends.push_back(chunk.bytes.append(*line).size());
    }
    return chunk;
  }

  void write(const Chunk& chunk) {
    for (const std::string& complaint : chunk.complaints) complain(complaint);
    has_bad_line_ = has_bad_line_ || !chunk.complaints.empty();
    has_unknown_ = has_unknown_ || chunk.has_unknown;
    print(chunk.output);
    const std::size_t last_line = chunk.first_line + chunk.line_ends.size() - 1;
    control_.show([&] { return Status{"batch", "lines", last_line}; });

    is_interrupted_ = is_interrupted_ || chunk.is_interrupted;
    if (!answers_ || is_interrupted_) return;
    runner_.listing()->append(chunk.output);
    for (std::size_t start = 0; const std::size_t end : chunk.line_ends) {
      hash_of_lines_ =
          mix(hash_of_lines_, hash_text(std::string_view(chunk.bytes).substr(start, end - start)));
      start = end;
    }
    note_.keep([&] { return encode(last_line, hash_of_lines_, has_bad_line_, has_unknown_); });
  }

  bool answer_here() {
    using ChunkPointer = std::shared_ptr<Chunk>;
    std::atomic<std::size_t> chunk_lines = 1;
    std::atomic<std::size_t> output_bytes = 0;
    const auto read = [&](tbb::flow_control& flow) {
      auto chunk = std::make_shared<Chunk>(read_chunk(chunk_lines));
      if (chunk->line_ends.empty()) flow.stop();
      return chunk;
    };
    const auto answer = [&](ChunkPointer chunk) {
      const Clock::time_point start = Clock::now();
      chunk->output.reserve(output_bytes);
      lines_.answer(*chunk, control_);
      output_bytes = chunk->output.size() + (chunk->output.size() / 8);
      chunk_lines = fitting_lines(chunk->line_ends.size(), seconds_since(start));
      return chunk;
    };
    const int threads = control_.thread_count();
    Arena(threads).run([&] {
      tbb::parallel_pipeline(
          kChunksPerThread * threads,
          tbb::make_filter<void, ChunkPointer>(tbb::filter_mode::serial_in_order, read) &
              tbb::make_filter<ChunkPointer, ChunkPointer>(tbb::filter_mode::parallel, answer) &
              tbb::make_filter<ChunkPointer, void>(tbb::filter_mode::serial_in_order,
                                                   [&](const ChunkPointer& chunk) { write(*chunk); }));
    });
    return true;
  }

  /// A block at a time, with enough chunks that few threads wait for its last.
  bool answer_on_cluster(const jobs::Job& job, bool may_wait) {
    const std::size_t threads =
        static_cast<std::size_t>(cluster_transport()->size()) * control_.thread_count();
    for (std::size_t chunk_lines = 1;;) {
      std::vector<Chunk> block{read_chunk(chunk_lines)};
      if (block.front().line_ends.empty()) return true;
      while (block.size() < 8 * kChunksPerThread * threads && (may_wait || file_.has_buffered_line()) &&
             !block.back().line_ends.empty())
        block.push_back(read_chunk(chunk_lines));
      if (block.back().line_ends.empty()) block.pop_back();
      const Clock::time_point start = Clock::now();
      if (!answer_as_job(job, block, control_, [&](const Chunk& chunk) { write(chunk); })) return false;
      chunk_lines = fitting_lines(chunk_lines, seconds_since(start) * static_cast<double>(threads) /
                                                   static_cast<double>(block.size()));
    }
  }

  std::optional<std::string> answers_;
  CommandRunner runner_;
  io::InputFile file_;
  BatchLines lines_;
  RunControl control_;
  jobs::Note note_;
  /// Of the lines whose answers are kept.
  std::uint64_t hash_of_lines_ = 0;
  bool has_bad_line_ = false;
  bool has_unknown_ = false;
  bool is_interrupted_ = false;
};

}  // namespace

ExitStatus run_batch(const BatchPlan& plan, TypedCommand command) {
  // The other processes cannot look at the file to recognise it.
  if (plan.input.format == InputFlags::Format::kGraph6) {
    std::erase_if(command.flags, [](const auto& flag) { return flag.first == "--format"; });
    command.flags.emplace_back("--format", "graph6");
  }
  if (plan.input.file.empty()) throw InputError("a batch needs a FILE, or - for standard input");
  return Batch(plan, command).run(plan, command);
}

ClassOptions class_of_lines(const InputFlags& input, ClassOptions codes) {
  if (input.format == InputFlags::Format::kBases && codes.scale != 1) codes.rank.reset();
  return codes;
}

}  // namespace clrp::cli
