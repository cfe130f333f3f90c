#include "search/machinery/jobs/job_runner.h"

#include <algorithm>
#include <numeric>

#include "core/base/hash.h"

namespace clrp {

template <>
inline constexpr auto kFields<jobs::JobState> =
    std::tuple(&jobs::JobState::open, &jobs::JobState::tally, &jobs::JobState::keys, &jobs::JobState::listed,
               &jobs::JobState::verdict, &jobs::JobState::gap);

namespace jobs {
namespace {

constexpr double kShortestInterval = 0.25;
constexpr double kLongestInterval = 60;
/// The least ratio of the time between saves to the time that one takes.
constexpr double kSaveSpacing = 100;

constexpr double kReportSeconds = 0.1;
/// Of all the processes together, so that many do not swamp the coordinator.
constexpr double kMostReportsPerSecond = 200;

std::uint64_t name_of(const Job& job) { return hash_text(encode(job.kind, job.question)); }

}  // namespace

JobRunner::JobRunner(JobRunnerSettings settings, std::string_view state) : settings_(std::move(settings)) {
  if (!state.empty()) Decoder(state).get(job_states_, notes_);
}

std::optional<Bytes> JobRunner::recall(const std::string& name) const {
  const auto note = notes_.find(name);
  return note == notes_.end() ? std::nullopt : std::optional(note->second);
}

bool JobRunner::has_begun(const Job& job) const { return job_states_.contains(name_of(job)); }

void JobRunner::forget(const Job& job) { job_states_.erase(name_of(job)); }

void JobRunner::save() {
  if (!settings_.store || is_torn_) return;
  const Clock::time_point before = Clock::now();
  settings_.store(encode(job_states_, notes_));
  const double growing = std::clamp(seconds_since(start_) / 4, kShortestInterval, kLongestInterval);
  next_save_ =
      seconds_from_now(settings_.interval.value_or(std::max(growing, kSaveSpacing * seconds_since(before))));
}

WorkerSettings JobRunner::worker_settings(const RunControl& control, const JobState& job_state) const {
  const int processes = settings_.transport == nullptr ? 1 : settings_.transport->size();
  const double seconds = std::min(std::max(kReportSeconds, processes / kMostReportsPerSecond),
                                  settings_.interval.value_or(kLongestInterval));
  return {control.threads, control.memory_limit, static_cast<std::uint64_t>(seconds * 1e6),
          std::reduce(job_state.tally.begin(), job_state.tally.end()), control.companion};
}

JobRunner::Outcome JobRunner::run(const Job& job, const RunControl& control, const JobHandlers& handlers) {
  const std::uint64_t name = name_of(job);
  if (!job_states_.contains(name))
    job_states_.emplace(name, JobState{.open = {handlers.first_piece ? handlers.first_piece() : Bytes()}});
  JobState& job_state = job_states_.at(name);
  if (job_state.open.empty()) return {job_state, Stop::kNone};

  try {
    Coordinator coordinator(job, ++jobs_begun_, worker_settings(control, job_state), job_state,
                            settings_.transport, settings_.make_worker, handlers.listing);
    supervise(coordinator, job_state, control, handlers);
    coordinator.gather();
    end_job();
    return {job_state, job_state.open.empty() ? Stop::kNone : coordinator.stop()};
  } catch (...) {
    is_torn_ = true;
    throw;
  }
}

void JobRunner::supervise(Coordinator& coordinator, const JobState& job_state, const RunControl& control,
                          const JobHandlers& handlers) {
  // Soon after a signal, mpirun kills the processes, so the save cannot wait for their last reports.
  bool saves_on_halt = settings_.transport != nullptr;
  while (!coordinator.is_over()) {
    if (const Stop reason = control.stop(); reason != Stop::kNone) coordinator.halt(reason);
    if (is_save_due() || (coordinator.stop() != Stop::kNone && std::exchange(saves_on_halt, false))) {
      coordinator.gather();
      save();
    }
    coordinator.step();
    control.show([&] { return handlers.status(job_state.tally, coordinator.gauges()); });
  }
}

void JobRunner::end_job() const {
  for (int process = 1; settings_.transport != nullptr && process < settings_.transport->size(); ++process)
    settings_.transport->send(process, encode(Instruction{Instruction::Kind::kEnd}));
}

}  // namespace jobs
}  // namespace clrp
