#include "tools/clrp/run/batch_lines.h"

#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "tools/clrp/run/input.h"

namespace clrp::cli {

std::function<LineAnswerer(const io::BatchReader&)> by_rows(RowAnswerer answer) {
  return [answer = std::move(answer)](const io::BatchReader& reader) {
    return [answer, &reader](std::string_view bytes, io::Place place, const RunControl& control,
                             std::string& output) {
      const std::optional<io::NamedRanks> row = reader.read(bytes, place);
      return !row || at_place(place, [&] { return answer(*row, place.line, control, output); });
    };
  };
}

BatchLines::BatchLines(BatchPlan plan, io::InputFile& file, io::Warn warn)
    : plan_(std::move(plan)),
      file_name_(file.name()),
      reader_(file, batch_format(plan_.input, plan_.codes), std::move(warn)),
      answer_(plan_.answerer(reader_)) {}

void BatchLines::answer(Chunk& chunk, const RunControl& control) const {
  const RunControl alone{.threads = 1, .interrupt = control.interrupt, .memory_limit = control.memory_limit};
  const auto failure = plan_.write_failure;
  std::size_t line = chunk.first_line;
  for (std::size_t start = 0; const std::size_t end : chunk.line_ends) {
    Stop stop = Stop::kNone;
    const std::size_t written = chunk.output.size();
    try {
      stop = run_until_stopped([&] {
        if (!answer_(std::string_view(chunk.bytes).substr(start, end - start), {file_name_, line},
                     plan_.limits.seconds ? alone.within(*plan_.limits.seconds) : alone, chunk.output))
          chunk.has_unknown = true;
      });
    } catch (const InputError& error) {
      chunk.output += failure != nullptr ? failure(line, "error")
                      : plan_.json       ? io::error_json(line, error.what())
                                         : fmt::format("{}: error\n", line);
      chunk.complaints.emplace_back(error.what());
    }
    if (stop != Stop::kNone) {
      chunk.output.resize(written);
      chunk.output += failure != nullptr ? failure(line, "unknown")
                      : plan_.json       ? io::stop_json(stop, line)
                                         : fmt::format("{}: unknown ({})\n", line, io::describe_stop(stop));
      chunk.has_unknown = true;
    }
    start = end;
    ++line;
  }
  chunk.is_interrupted = chunk.has_unknown && *control.interrupt;
}

}  // namespace clrp::cli
