#include "tools/clrp/run/batch_job.h"

#include "search/machinery/jobs/item_job.h"
#include "tools/clrp/run/input.h"

namespace clrp::cli {
namespace {

std::unique_ptr<const BatchLines> lines_of(const jobs::Job& job, const BatchPlanner& planner) {
  TypedCommand command;
  std::string file_name;
  std::string opening;
  Decoder(job.question).get(command.name, command.flags, file_name, opening);
  io::InputFile file = io::InputFile::from_bytes(file_name, opening);
  // Process 0 has already warned of the opening.
  const auto is_open = std::make_shared<bool>(false);
  auto lines = std::make_unique<BatchLines>(planner(command), file, [is_open](const std::string& message) {
    if (*is_open) warn(message);
  });
  *is_open = true;
  return lines;
}

}  // namespace

jobs::Job batch_job(const TypedCommand& command, const std::string& file_name, const BatchLines& lines) {
  return {kBatchJob, encode(command.name, command.flags, file_name, lines.reader().opening())};
}

bool answer_as_job(const jobs::Job& job, const std::vector<Chunk>& chunks, const RunControl& control,
                   const std::function<void(const Chunk&)>& write) {
  std::map<std::size_t, Chunk> answered;
  std::size_t next = chunks.front().first_line;
  const jobs::JobHandlers handlers{
      .status = [&](const jobs::Counters&,
                    const jobs::Counters&) { return Status{"batch", "lines", next - 1}; },
      .listing =
          [&](std::string_view bytes, std::uint64_t /*number*/) {
            auto chunk = decode<Chunk>(bytes);
            answered.emplace(chunk.first_line, std::move(chunk));
            for (auto ready = answered.extract(next); ready; ready = answered.extract(next)) {
              next += ready.mapped().line_ends.size();
              write(ready.mapped());
            }
          },
      .first_piece = [&] { return encode(chunks); }};
  // The batch itself keeps how far it has come, so a state from a checkpoint is of no use.
  control.job_runner->forget(job);
  const Stop stop = control.job_runner->run(job, control, handlers).stop;
  control.job_runner->forget(job);
  return stop == Stop::kNone;
}

std::unique_ptr<jobs::Worker> make_batch_worker(const jobs::WorkerContext& context,
                                                const BatchPlanner& planner) {
  // A process serves one command, and what its lines have taught it is kept from job to job.
  static const std::unique_ptr<const BatchLines> lines = lines_of(context.job, planner);
  return jobs::make_item_worker<Chunk>(context, [&control = context.control](Chunk chunk) {
    lines->answer(chunk, control);
    return jobs::Report{.findings = {{.text = encode(chunk)}}};
  });
}

}  // namespace clrp::cli
