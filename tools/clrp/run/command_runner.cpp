#include "tools/clrp/run/command_runner.h"

#include <fmt/format.h>

#include <system_error>

#include "tools/clrp/run/cluster.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/large_blocks.h"

namespace clrp::cli {

CommandRunner::CommandRunner(const RunFlags& flags, const InputFlags& input, std::vector<NamedPath> outputs,
                             std::vector<NamedPath> other_inputs)
    : flags_(flags),
      place_(input.file.empty() || input.is_claim() ? input.title() : input.file),
      monitor_(flags.quiet),
      control_{.threads = flags.threads,
               .interrupt = &catch_interrupts(),
               .memory_limit = flags.memory,
               .progress = monitor_.progress()} {
  if (flags.seconds) control_ = control_.within(*flags.seconds);
  if (flags.checkpoint_interval && !flags.checkpoint)
    throw InputError("--checkpoint-interval needs --checkpoint FILE");
  other_inputs.insert(other_inputs.begin(), {"the input", input.file});
  outputs.push_back({"--checkpoint", flags.checkpoint});
  require_distinct(other_inputs, outputs);
  limit_large_blocks(flags.memory);
  monitor_.begin_phase("reading");
}

RunControl CommandRunner::begin_search(const SearchPlan& plan) {
  monitor_.begin_phase("searching");
  saved_ = std::make_unique<SavedRun>(SavedRun::Files{flags_.checkpoint, plan.listing}, plan.identity,
                                      jobs::JobRunnerSettings{.transport = cluster_transport(),
                                                              .interval = flags_.checkpoint_interval,
                                                              .make_worker = cluster_workers()});
  return saved_->join(plan.is_open_ended && !flags_.seconds ? control_.within(kOpenEndedSeconds) : control_);
}

ExitStatus CommandRunner::end_search(bool is_complete) {
  if (listing() != nullptr) listing()->flush();
  bool is_saved = true;
  // The last save is worth passing the limit for.
  limit_large_blocks(0);
  try {
    saved_->save();
  } catch (const std::system_error& error) {
    is_saved = false;
    complain(fmt::format("{}; the checkpoint before is kept", error.what()));
  }
  limit_large_blocks(flags_.memory);
  if (flags_.checkpoint && !is_complete) complain("the same command goes on from " + *flags_.checkpoint);
  return is_complete && is_saved ? kAnswered : kStopped;
}

LimitCheck CommandRunner::begin_report() {
  monitor_.begin_phase("writing the report");
  return control_.with_grace().limit_check();
}

}  // namespace clrp::cli
