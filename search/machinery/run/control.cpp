#include "search/machinery/run/control.h"
#include "search/machinery/run/memory.h"

#include <oneapi/tbb/info.h>

#include <algorithm>

namespace clrp {

namespace {

/// Asking the system takes microseconds, which is too long for every poll.
std::size_t recent_resident_bytes() {
  static std::atomic<Clock::time_point> next_look;
  static std::atomic<std::size_t> bytes;
  if (const Clock::time_point now = Clock::now(); now >= next_look.load()) {
    next_look = now + std::chrono::milliseconds(2);
    bytes = resident_bytes();
  }
  return bytes;
}

}  // namespace

Clock::time_point seconds_from_now(double seconds) {
  constexpr double kCentury = 3.2e9;  // more would overflow the clock
  const std::chrono::duration<double> span(std::min(seconds, kCentury));
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(span);
}

RunControl RunControl::within(double seconds) const {
  RunControl shorter = *this;
  shorter.deadline = std::min(seconds_from_now(seconds), deadline.value_or(Clock::time_point::max()));
  return shorter;
}

RunControl RunControl::with_grace() const {
  if (interrupt != nullptr && *interrupt) return {1, seconds_from_now(1), nullptr, memory_limit};
  return {1, deadline ? std::optional(std::max(*deadline, seconds_from_now(1))) : deadline, interrupt,
          memory_limit};
}

int RunControl::thread_count() const { return threads > 0 ? threads : tbb::info::default_concurrency(); }

Stop RunControl::stop() const {
  if (interrupt != nullptr && interrupt->load(std::memory_order_relaxed)) return Stop::kInterrupted;
  if (memory_limit > 0 && recent_resident_bytes() > memory_limit) return Stop::kOutOfMemory;
  if (deadline && Clock::now() >= *deadline) return Stop::kTimeLimit;
  if (meter != nullptr && meter->is_spent()) return Stop::kBudgetSpent;
  const bool is_needless =
      (companion != nullptr && companion->has_answer()) || (may_continue != nullptr && !(*may_continue)());
  return is_needless ? Stop::kInterrupted : Stop::kNone;
}

void RunControl::throw_if_stopped() const {
  if (const Stop reason = stop(); reason != Stop::kNone) throw Stopped{reason};
}

}  // namespace clrp
