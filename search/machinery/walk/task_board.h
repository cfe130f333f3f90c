// What the threads of one team know together: the tasks that are open, and how the search stands.
#pragma once

#include <atomic>
#include <exception>
#include <list>
#include <mutex>

#include "search/machinery/walk/searcher.h"

namespace clrp::walk {

struct Counts {
  std::uint64_t nodes = 0;
  std::uint64_t restarts = 0;
};

/// The state of a team at one moment. With no verdict, no stop, no gap and nothing open, its tasks are
/// refuted.
struct TeamState {
  /// All that it has yet to finish, and perhaps a little that it has.
  std::vector<Task> open;
  /// Since the team was made.
  Counts counts;
  /// The variables that one of the walks has placed.
  int depth = 0;
  std::optional<Verdict> verdict;
  Stop stop = Stop::kNone;
  /// Why branches were left out for good.
  Stop gap = Stop::kNone;
};

/// Any thread may use it. At every moment, the open tasks cover all of the tree that is not refuted.
class TaskBoard {
 public:
  using Entry = std::list<Task>::iterator;

  /// One thread's searcher, and what the board has heard from it.
  struct Member {
    std::unique_ptr<Searcher> searcher;
    /// Of its complete walk, while there is one.
    std::optional<Entry> entry;
    Counts counted;
    std::uint64_t reports_seen = 0;
  };

  [[nodiscard]] std::vector<Entry> reset(std::vector<Task> tasks);
  /// Returns a copy of the task, since the entry will shrink.
  [[nodiscard]] Task begin_walk(Member& member, Entry entry);
  void end_walk(Member& member, WalkResult result);
  /// Makes part of the member's walk a task of its own, if it has a part to spare.
  [[nodiscard]] std::optional<Entry> split(Member& member);

  /// Calls `tell` under the lock. With `gives`, a part of the member's walk leaves the team, if it has one to
  /// spare; returns whether it had.
  bool report(Member& member, bool gives,
              const std::function<void(const TeamState&, const std::optional<Task>&)>& tell);
  /// After another's report, brings the member's entry up to date for the next.
  void catch_up(Member& member);

  void settle(Verdict verdict);
  void stop(Stop reason);
  void fail(std::exception_ptr failure);

  [[nodiscard]] bool is_over() const { return is_over_.load(std::memory_order_relaxed); }
  /// Tasks that are started or waiting.
  [[nodiscard]] int busy() const { return busy_.load(std::memory_order_relaxed); }
  /// Throws what a thread failed with.
  [[nodiscard]] TeamState final_state(Member& member);

 private:
  void update(Member& member);
  [[nodiscard]] TeamState snapshot() const;

  std::atomic<bool> is_over_ = false;
  std::atomic<int> busy_ = 0;
  std::atomic<std::uint64_t> reports_ = 0;
  std::mutex mutex_;
  /// An entry for each task, which covers at least what remains of it.
  std::list<Task> open_;
  TeamState state_;
  std::exception_ptr failure_;
};

}  // namespace clrp::walk
