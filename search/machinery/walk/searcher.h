// What a team of threads needs from a depth-first search, whatever its model of the problem.
#pragma once

#include <functional>
#include <memory>

#include "core/problem/result.h"
#include "search/machinery/walk/trail.h"

namespace clrp::walk {

/// How a walk, or a subtree of one, ended.
enum class End : std::uint8_t {
  kExhausted,  // all that the walk owns there has failed
  kFound,
  kAborted,  // by the poll
};

/// What settles a whole search.
struct Verdict {
  /// Verified. Without it, there is none.
  std::optional<Arrangement> code;
  /// Without a code: variables whose constraints alone are impossible, if some are known.
  VariableSet core;
  /// The side search that it came from, if that is worth telling.
  std::string_view method;
};

struct WalkResult {
  End end = End::kExhausted;
  /// With End::kFound. Verified.
  std::optional<Arrangement> code;
  /// Why branches were left out, if any were.
  Stop gap = Stop::kNone;
  /// If the walk has shown that the whole tree fails: as Verdict::core.
  std::optional<VariableSet> core;

  [[nodiscard]] bool refutes_task() const { return end == End::kExhausted && gap == Stop::kNone; }
};

/// Told the work done since it was last called. Returns false to end the walk.
using Poll = std::function<bool(std::uint64_t ticks)>;

/// Returns false to end the side search in hand. One that is long may be ended so that others get work.
using SidePoll = std::function<bool(bool is_long)>;

/// 1, 1, 2, 1, 1, 2, 4, 1, ... for n = 1, 2, 3, ...: Luby's schedule for restarts.
constexpr std::uint64_t luby(std::uint64_t n) {
  while (!std::has_single_bit(n + 1)) n -= std::bit_floor(n) - 1;
  return (n + 1) / 2;
}

/// A search that needs no share of the tree. One for each thread.
class SideSearch {
 public:
  virtual ~SideSearch() = default;

  /// `ticks` is work that it may do. It may save that up for a longer step.
  virtual std::optional<Verdict> search_aside(std::uint64_t ticks, const SidePoll& poll) = 0;
};

/// Its side searches are told the work that the complete walk has just done.
class Searcher : public SideSearch {
 public:
  /// The complete walk of one piece of the tree.
  virtual WalkResult walk(const Task& task, const Poll& poll) = 0;

  /// These three are of the complete walk, for use within a poll or just after the walk.
  virtual Trail& trail() = 0;
  [[nodiscard]] virtual Stop gap() const = 0;
  [[nodiscard]] virtual int depth() const = 0;

  /// Both since it was made.
  [[nodiscard]] virtual std::uint64_t nodes() const = 0;
  [[nodiscard]] virtual std::uint64_t restarts() const = 0;
};

/// Any thread may call it.
using SearcherFactory = std::function<std::unique_ptr<Searcher>()>;

}  // namespace clrp::walk
