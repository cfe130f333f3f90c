#include "tools/api/call.h"

#include "io/report/json_writer.h"
#include "search/questions/job_kinds.h"

namespace clrp::solver {

Call::Call(const Settings& settings, int threads, std::optional<double> seconds,
           const std::atomic<bool>* interrupt)
    : settings_(settings),
      control_{.threads = threads, .interrupt = interrupt, .memory_limit = settings.memory_limit_bytes} {
  if (threads < 0 || threads > RunControl::kMostThreads)
    throw InputError("the number of threads is out of range");
  if (seconds && !(*seconds >= 0)) throw InputError("the time limit is not a number of seconds");
  if (seconds) control_ = control_.within(*seconds);
  if (!settings.on_progress) return;
  control_.progress = &progress_;
  control_.announce("searching");
  watcher_.emplace([this] {
    const Status status = progress_.read();
    settings_.on_progress({status.stage, std::string(status.unit), status.count});
  });
}

std::unique_ptr<SavedRun> Call::open(const std::function<io::RunIdentity()>& identity) const {
  return std::make_unique<SavedRun>(
      SavedRun::Files{settings_.checkpoint.empty() ? std::nullopt : std::optional(settings_.checkpoint)},
      identity, jobs::JobRunnerSettings{.make_worker = workers_for_all_jobs()});
}

Report report_of(std::string text, std::string json, Stop stop) {
  return {std::move(text), std::move(json), stop == Stop::kNone ? "" : std::string(io::stop_key(stop))};
}

}  // namespace clrp::solver
