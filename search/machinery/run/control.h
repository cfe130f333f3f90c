#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <functional>
#include <optional>

#include "core/base/limit_check.h"
#include "core/base/stop.h"
#include "search/machinery/run/progress.h"
#include "search/machinery/run/work_meter.h"

namespace clrp {

using Clock = std::chrono::steady_clock;

[[nodiscard]] inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

[[nodiscard]] Clock::time_point seconds_from_now(double seconds);

namespace jobs {
class JobRunner;
}

/// Methods that run beside a search which knows nothing of them. They get their turns on its first thread.
class Companion {
 public:
  virtual ~Companion() = default;

  /// `work` is what that thread has done since the last call.
  virtual void advance(Work work, const std::function<bool()>& may_continue) = 0;
  /// Then the search stops. Any thread may ask.
  [[nodiscard]] virtual bool has_answer() const = 0;
};

/// The limits on a run, which every search obeys in the same way.
struct RunControl {
  static constexpr int kMostThreads = 4096;

  /// Zero means one for each core.
  int threads = 0;
  std::optional<Clock::time_point> deadline;
  /// Set from anywhere, a signal handler included, to stop the run.
  const std::atomic<bool>* interrupt = nullptr;

  /// On the resident bytes of the whole process. Zero means none.
  std::size_t memory_limit = 0;
  Progress* progress = nullptr;
  /// If set, the searches run as its jobs, which it saves and shares among processes.
  jobs::JobRunner* job_runner = nullptr;
  /// If set, it counts the work, and the search stops once its budget is spent. On one thread that is at the
  /// same point on any machine.
  WorkMeter* meter = nullptr;
  /// For a search on one thread, within another: it is asked at each look at the limits.
  const std::function<bool()>* may_continue = nullptr;
  Companion* companion = nullptr;

  /// These limits, or that many seconds if they end sooner. Only a user's limit is a time.
  [[nodiscard]] RunControl within(double seconds) const;
  [[nodiscard]] RunControl metered(WorkMeter& own) const {
    RunControl counted = *this;
    counted.meter = &own;
    return counted;
  }
  /// For the short steps that give a stopped run something to report: they get a second, even if it has no
  /// time left or has been interrupted.
  [[nodiscard]] RunControl with_grace() const;
  /// For one of many small searches that run side by side: one thread, and nothing shown or saved.
  [[nodiscard]] RunControl aside() const {
    return {1, deadline, interrupt, memory_limit, nullptr, nullptr, meter, may_continue};
  }

  void count(MethodName method, Work work) const {
    if (meter != nullptr) meter->add(method, work);
  }

  [[nodiscard]] int thread_count() const;
  /// kNone while the run may go on.
  [[nodiscard]] Stop stop() const;
  /// For long steps that have no partial result to give.
  void throw_if_stopped() const;

  /// For the layers that know nothing of a run. It throws Stopped.
  [[nodiscard]] LimitCheck limit_check() const {
    return LimitCheck([limits = aside()] { limits.throw_if_stopped(); });
  }

  /// Calls `status` only if a new one is wanted.
  template <class MakeStatus>
  void show(const MakeStatus& status) const {
    if (progress != nullptr && progress->is_due()) progress->post(status());
  }
  /// For a step that has nothing to count.
  void announce(std::string stage) const {
    if (progress != nullptr) progress->post({std::move(stage)});
  }
};

}  // namespace clrp
