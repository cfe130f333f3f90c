#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <new>
#include <optional>

#include "core/problem/result.h"
#include "search/machinery/run/progress.h"

namespace clrp {

using Clock = std::chrono::steady_clock;

[[nodiscard]] inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

[[nodiscard]] Clock::time_point seconds_from_now(double seconds);

namespace jobs {
class JobRunner;
}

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
  /// For a search on one thread. Each look at the limits takes one, and with none left the time is up. A
  /// search looks after fixed amounts of work, so this ends it at the same point on any machine.
  std::int64_t* looks_left = nullptr;

  void limit_time(double seconds) { deadline = seconds_from_now(seconds); }
  /// These limits, or that many seconds if they end sooner.
  [[nodiscard]] RunControl within(double seconds) const;
  /// For the short steps that turn what a stopped run has into a report: no interrupt, and a second from now
  /// if the time is up sooner.
  [[nodiscard]] RunControl with_grace() const {
    return {1, deadline ? std::optional(std::max(*deadline, seconds_from_now(1))) : deadline, nullptr,
            memory_limit};
  }
  /// For one of many small searches that run side by side: one thread, and nothing shown or saved.
  [[nodiscard]] RunControl aside() const {
    return {1, deadline, interrupt, memory_limit, nullptr, nullptr, looks_left};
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

/// Unwinds to the search's entry point, which answers unknown.
struct Stopped {
  Stop reason;
};

/// Runs `work`, and returns what cut it short, if anything did.
template <class Work>
[[nodiscard]] Stop run_until_stopped(const Work& work) {
  try {
    work();
  } catch (const Stopped& stopped) {
    return stopped.reason;
  } catch (const std::bad_alloc&) {
    return Stop::kOutOfMemory;
  }
  return Stop::kNone;
}

}  // namespace clrp
