// One process's part in one job. The worker works on a thread of its own, so that the thread that owns the
// object stays free for messages and checkpoints.
#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "search/machinery/jobs/messages.h"
#include "search/machinery/jobs/transport.h"

namespace clrp::jobs {

class WorkerThread final : private Link {
 public:
  /// `transport` is null for a process on its own.
  WorkerThread(Job job, const WorkerSettings& settings, const Transport* transport,
               const WorkerFactory& make_worker);
  WorkerThread(const WorkerThread&) = delete;
  WorkerThread& operator=(const WorkerThread&) = delete;
  /// Ends the worker's work, and drops what it has not reported.
  ~WorkerThread() override;

  /// For work, share and halt.
  void follow(Instruction instruction);
  /// Call it often: it also tells the worker when a report is due.
  [[nodiscard]] std::optional<Update> take();
  /// Until there is an update to take, at the longest.
  void wait(Clock::duration longest);

 private:
  [[nodiscard]] bool is_due() const override { return is_due_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool is_asked_to_share() const override { return is_asked_.load(std::memory_order_relaxed); }
  void send(Report report) override;

  void serve();
  [[nodiscard]] Update work_on(const Pieces& pieces, std::unique_ptr<Worker>& worker);

  Job job_;
  const WorkerFactory* make_worker_;
  std::uint64_t salt_;
  Clock::duration period_;
  WorkMeter meter_;
  RunControl control_;

  std::atomic<bool> is_halted_ = false;
  std::atomic<bool> is_due_ = false;
  std::atomic<bool> is_asked_ = false;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::optional<Pieces> assigned_;
  std::optional<Report> report_;
  /// How the worker's last work ended. It goes out with the last report, or after it.
  std::optional<Update> ending_;
  Clock::time_point next_report_;
  bool is_over_ = false;

  std::thread thread_;
};

/// Sleeps that are short while messages come and go, and longer when none do. MPI cannot wake a thread
/// without spinning, which would take a core from the search.
class Backoff {
 public:
  [[nodiscard]] Clock::duration after(bool was_active) {
    if (was_active) {
      last_active_ = Clock::now();
      return Clock::duration::zero();
    }
    return std::clamp<Clock::duration>((Clock::now() - last_active_) / 2, kShortest, kLongest);
  }

 private:
  static constexpr std::chrono::microseconds kShortest{25};
  static constexpr std::chrono::microseconds kLongest{8000};

  Clock::time_point last_active_ = Clock::now();
};

}  // namespace clrp::jobs
