#pragma once

#include <cstdint>
#include <new>

namespace clrp {

/// Why work was cut short. Checkpoints hold these numbers, so a new one goes last.
enum class Stop : std::uint8_t {
  kNone,
  kTimeLimit,
  kInterrupted,
  kOutOfMemory,
  kRankLimit,
  kTooManyCandidates,
  kHelperFailed,
  kSmallerEdges,
  kProgramTooLarge,
  kBoundsTooWeak,
  /// A number or a table would pass a fixed limit.
  kOverflow,
  /// Only ends a search that another one started.
  kBudgetSpent
};

/// Unwinds to the search's entry point, which answers unknown.
struct Stopped {
  Stop reason;
};

/// Runs `work`, and returns what cut it short, if anything did.
template <class Task>
[[nodiscard]] Stop run_until_stopped(const Task& work) {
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
