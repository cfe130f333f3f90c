#include "tools/clrp/run/monitor.h"

#include <unistd.h>

#include <algorithm>

#include "io/report/progress_text.h"
#include "search/machinery/run/memory.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

constexpr double kSilentSeconds = 1;
constexpr double kLongestLogGap = 600;
/// Rates are over the last minute.
constexpr std::size_t kMostSamples = 240;

}  // namespace

Monitor::Monitor(bool is_quiet, bool shows_memory) : is_quiet_(is_quiet), shows_memory_(shows_memory) {
  begin_phase("starting");
  watcher_.emplace([this] {
    if (is_output_closed()) interrupt_run();
    // The search will meet a lack of memory by itself.
    if (!is_quiet_) std::ignore = run_until_stopped([&] { look(); });
  });
}

Monitor::~Monitor() {
  watcher_.reset();
  show_status_line({});
}

void Monitor::begin_phase(std::string name) {
  progress_.post({std::move(name)});
  log_gap_ = kSilentSeconds;
  const double due = seconds_since(start_) + kSilentSeconds;
  if (next_log_line_ == 0 || next_log_line_ > due) next_log_line_ = due;
}

void Monitor::look() {
  Sample sample{seconds_since(start_), progress_.read()};
  const Status& status = sample.status;
  // A resumed search starts from its saved count, so a rate needs two samples with work in them.
  if (!samples_.empty() && (samples_.back().status.unit != status.unit || samples_.back().status.count == 0 ||
                            samples_.back().status.count > status.count))
    samples_.clear();
  if (samples_.size() == kMostSamples) samples_.pop_front();
  const double seconds = samples_.emplace_back(std::move(sample)).seconds;

  if (seconds < next_log_line_) return;
  if (::isatty(STDERR_FILENO) != 0) return show_status_line(describe());
  complain(describe());
  next_log_line_ += log_gap_;
  log_gap_ = std::min(2 * log_gap_, kLongestLogGap);
}

std::string Monitor::describe() const {
  const auto& [then, old] = samples_.front();
  const auto& [now, status] = samples_.back();
  io::ProgressFigures figures{now, status.stage, status.unit, status.count, std::nullopt, resident_bytes()};
  if (!shows_memory_) figures.memory.reset();
  if (now > then && !status.unit.empty())
    figures.per_second = static_cast<double>(status.count - old.count) / (now - then);
  const auto base =
      std::ranges::find_if(samples_, [](const Sample& sample) { return sample.status.estimate.has_value(); });
  if (base != samples_.end()) {
    const std::optional<Status::Estimate>& before = base->status.estimate;
    const std::optional<Status::Estimate>& latest = status.estimate;
    if (before && latest && latest->done > before->done)
      figures.seconds_left = latest->left * (now - base->seconds) / (latest->done - before->done);
  }
  return io::describe_progress(figures);
}

}  // namespace clrp::cli
