// All the jobs of one command, over all the runs that it takes. A resumed command starts again from the top:
// a job that is finished answers at once, and the one that was cut short goes on.
#pragma once

#include <map>

#include "search/machinery/jobs/coordinator.h"

namespace clrp::jobs {

struct JobRunnerSettings {
  /// Null for a process on its own. The other processes must be in serve().
  Transport* transport = nullptr;
  /// Stores a state, and throws if it cannot. Without it, nothing is saved.
  std::function<void(const Bytes& state)> store;
  /// Seconds between saves. Without it, they grow with the run, from a quarter of a second to a minute.
  std::optional<double> interval;
  WorkerFactory make_worker;
};

/// What the coordinator does with a job's reports, beside adding them up.
struct JobHandlers {
  std::function<Status(const Counters& tally, const Counters& gauges)> status;
  ListingSink listing;
  /// The job's first piece. It is asked for only if the job is new.
  std::function<Bytes()> first_piece;
};

class JobRunner {
 public:
  struct Outcome {
    const JobState& job_state;
    /// Set unless the job has a verdict or nothing open.
    Stop stop;
  };

  /// `state` is empty, or one that `store` was given.
  explicit JobRunner(JobRunnerSettings settings, std::string_view state = {});

  /// Works until the job is done or the run is stopped.
  [[nodiscard]] Outcome run(const Job& job, const RunControl& control, const JobHandlers& handlers);

  /// Whether this run, or one that it resumes, has begun the job.
  [[nodiscard]] bool has_begun(const Job& job) const;

  /// For a finished job whose findings the caller keeps itself.
  void forget(const Job& job);

  /// For the results of steps that are no jobs. They go into the next save.
  void remember(const std::string& name, Bytes value) { notes_[name] = std::move(value); }
  [[nodiscard]] std::optional<Bytes> recall(const std::string& name) const;

  [[nodiscard]] bool is_save_due() const { return settings_.store && Clock::now() >= next_save_; }
  /// Does nothing once a job has thrown, since the last state that was saved is then the last sound one.
  void save();

 private:
  [[nodiscard]] WorkerSettings worker_settings(const RunControl& control, const JobState& job_state) const;
  void supervise(Coordinator& coordinator, const JobState& job_state, const RunControl& control,
                 const JobHandlers& handlers);
  void end_job() const;

  JobRunnerSettings settings_;
  /// By a hash of the job's kind and question.
  std::map<std::uint64_t, JobState> job_states_;
  std::map<std::string, Bytes> notes_;
  bool is_torn_ = false;
  std::uint64_t jobs_begun_ = 0;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_save_ = start_;
};

/// What a command keeps in its checkpoint between the jobs, if it has one.
class Note {
 public:
  Note(std::string name, const RunControl& control) : name_(std::move(name)), runner_(control.job_runner) {}

  [[nodiscard]] std::optional<Bytes> recall() const {
    return runner_ == nullptr ? std::nullopt : runner_->recall(name_);
  }

  template <class MakeBytes>
  void keep(const MakeBytes& make_bytes) const {
    if (runner_ == nullptr) return;
    runner_->remember(name_, make_bytes());
    if (runner_->is_save_due()) runner_->save();
  }

 private:
  std::string name_;
  JobRunner* runner_;
};

}  // namespace clrp::jobs
