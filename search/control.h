#pragma once

#include <atomic>
#include <chrono>
#include <new>
#include <optional>

#include "core/result.h"

namespace clrp {

using Clock = std::chrono::steady_clock;

[[nodiscard]] inline double seconds_since(Clock::time_point start) {
  return std::chrono::duration<double>(Clock::now() - start).count();
}

/// The limits on a run, which every search obeys in the same way.
struct RunControl {
  static constexpr int kMostThreads = 4096;

  /// Zero means one for each core.
  int threads = 0;
  std::optional<Clock::time_point> deadline;
  /// Set from anywhere, a signal handler included, to stop the run.
  const std::atomic<bool>* interrupt = nullptr;

  void limit_time(double seconds);
  [[nodiscard]] int thread_count() const;
  /// kNone while the run may go on.
  [[nodiscard]] Stop stop() const;
  /// For long steps that have no partial result to give.
  void throw_if_stopped() const;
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
