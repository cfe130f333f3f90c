// What a team of threads needs from a depth-first search, whatever its model of the problem.
#pragma once

#include <functional>
#include <memory>

#include "core/problem/result.h"
#include "search/machinery/schedule/scheduler.h"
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
using Poll = std::function<bool(Work work)>;

/// Whom a side search answers to. A side search is a Method that needs no share of the tree.
class Referee {
 public:
  virtual ~Referee() = default;

  /// False ends the step in hand. One that is long may be ended so that other threads get work.
  [[nodiscard]] virtual bool may_continue(bool is_long) = 0;
  virtual void settle(Verdict verdict) = 0;
};

/// One for each thread.
class Searcher {
 public:
  virtual ~Searcher() = default;

  /// The complete walk of one piece of the tree.
  virtual WalkResult walk(const Task& task, const Poll& poll) = 0;

  /// Short random walks in the same model. The searcher must outlive them.
  [[nodiscard]] virtual std::unique_ptr<Method> make_restarts(Referee& referee) = 0;

  /// These three are of the complete walk, for use within a poll or just after the walk.
  virtual Trail& trail() = 0;
  [[nodiscard]] virtual Stop gap() const = 0;
  [[nodiscard]] virtual int depth() const = 0;

  /// Both since it was made.
  [[nodiscard]] virtual std::uint64_t nodes() const = 0;
  [[nodiscard]] virtual std::uint64_t restarts() const = 0;
};

/// Makes a thread's searcher, and adds its side searches. Any thread may call it.
using SearcherFactory = std::function<std::unique_ptr<Searcher>(Scheduler& sides, Referee& referee)>;

}  // namespace clrp::walk
