// Process 0's part in one job: it keeps the job state, hands pieces to idle processes, and asks busy ones to
// share when it has none left. It has a worker thread of its own, so it works like any other.
#pragma once

#include "search/machinery/jobs/worker_thread.h"

namespace clrp::jobs {

class Coordinator {
 public:
  /// Until gather(), the job state's open pieces are out of date.
  Coordinator(const Job& job, std::uint64_t job_number, WorkerSettings settings, JobState& job_state,
              Transport* transport, const WorkerFactory& make_worker, ListingSink sink);

  /// Handles the updates that have come, or waits a moment for one. Throws what a worker threw.
  void step();
  /// Asks every worker for a last report.
  void halt(Stop reason);
  /// Puts all that is still owed into the job state.
  void gather();

  /// Nothing is owed, or there is a verdict, or every worker has halted.
  [[nodiscard]] bool is_over() const;
  [[nodiscard]] Stop stop() const { return stop_; }
  [[nodiscard]] Counters gauges() const;

 private:
  struct Process {
    bool is_busy = false;
    bool is_asked = false;
    Pieces open;
    Counters gauges;
  };

  void instruct(std::size_t process, Instruction instruction);
  void apply(Process& process, Update update);
  void add_report(Process& process, Report report);
  void assign_pieces();

  std::uint64_t job_number_;
  JobState* job_state_;
  Transport* transport_;
  ListingSink sink_;
  WorkerThread own_worker_;
  Backoff backoff_;

  std::vector<Process> processes_;
  /// Pieces that no worker has.
  Pieces pool_;
  std::size_t last_asked_ = 0;
  Clock::time_point last_asked_at_;
  Stop stop_ = Stop::kNone;
};

}  // namespace clrp::jobs
