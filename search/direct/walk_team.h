// Runs the walks of one process. One complete walk, shared out among the threads, is what proves a no. It can
// dwell for ages in a barren corner, so each thread also spends part of its work on probes: short random
// walks from the root, on Luby's schedule, which find most of the hard yes answers.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/direct/context.h"
#include "search/walk/trail.h"

namespace clrp::direct {

struct Effort {
  std::uint64_t nodes = 0;
  std::uint64_t probes = 0;
};

/// The state of a team at one moment. With no code, no stop, no gap and nothing open, its tasks are refuted.
struct TeamState {
  /// All that it has yet to finish, and perhaps a little that it has.
  std::vector<Task> open;
  /// Since the team was made.
  Effort effort;
  /// The variables that one of the walks has placed.
  int depth = 0;

  /// Verified.
  std::optional<Arrangement> code;
  /// A probe has covered the whole tree.
  bool is_refuted = false;
  Stop stop = Stop::kNone;
  /// Why branches were left out for good.
  Stop gap = Stop::kNone;
};

/// Follows a team while it runs. Any of the team's threads may ask, and one at a time tells.
class TeamWatcher {
 public:
  virtual ~TeamWatcher() = default;

  [[nodiscard]] virtual bool wants_news() const = 0;
  [[nodiscard]] virtual bool wants_task() const { return false; }
  /// A task that is given is no longer the team's.
  virtual void tell(const TeamState& state, const std::optional<Task>& given) = 0;
};

class WalkTeam {
 public:
  /// Teams with different salts make different probes.
  [[nodiscard]] static std::unique_ptr<WalkTeam> make(const Context& context, TeamWatcher& watcher,
                                                      std::uint64_t salt = 0);
  virtual ~WalkTeam() = default;

  /// May be called again, as long as all tasks so far were refuted.
  [[nodiscard]] virtual TeamState run(std::vector<Task> tasks) = 0;
};

}  // namespace clrp::direct
