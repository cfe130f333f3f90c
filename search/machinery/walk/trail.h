// Where a walk stands in the search tree, and which branches are still its own.
//
// The tree depends on nothing but the problem and a seed, so a piece of it is named by a few numbers, and
// another thread, process or run reaches it by replaying them. A walk treats the branches that it does not
// own as failed. If they do all fail, the walks together have done just what one would have; if not, the
// answer is yes.
#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "core/base/hash.h"

namespace clrp::walk {

/// A walk's share of one fork: branch `next`, and every `stride`-th after it.
struct Turn {
  std::uint64_t next = 0;
  /// Zero if `next` is the only one.
  std::uint64_t stride = 1;
  /// How many branches the fork opened with. A replay checks it.
  std::uint64_t width = 0;
};

/// A path from the root: each turn is at the fork under the `next` branch of the turn before. The walk owns
/// all below its other branches, and below the last turn. So the empty task is the whole tree.
using Task = std::vector<Turn>;

class Trail {
 public:
  void begin(const Task& task, std::uint64_t seed) {
    task_ = &task;
    seed_ = seed;
    replayed_ = 0;
    forks_.clear();
  }

  /// The same on every visit to this node, in any thread.
  [[nodiscard]] std::uint64_t node_seed() const {
    return forks_.empty() ? seed_ : mix(forks_.back().seed + forks_.back().next);
  }

  /// Enters a fork, whose branches are numbered below `end`.
  void open(std::uint64_t end) {
    Turn turn{.width = end};
    if (replayed_ < task_->size()) {
      turn = (*task_)[replayed_];
      require_same_tree(turn.width == end && forks_.size() == replayed_ &&
                        (forks_.empty() || forks_.back().next == (*task_)[replayed_ - 1].next));
      ++replayed_;
    }
    forks_.push_back({turn, end, mix(node_seed())});
  }

  /// Enters a fork at which the walk takes just one branch, of its own choosing, such as which variable to
  /// place. A replay takes the same one.
  template <class Choose>
  [[nodiscard]] std::uint64_t choose(std::uint64_t width, const Choose& choose_branch) {
    const bool is_replayed = replayed_ < task_->size();
    open(width);
    if (!is_replayed)
      static_cast<Turn&>(forks_.back()) = {static_cast<std::uint64_t>(choose_branch()), 0, width};
    require_same_tree(forks_.back().stride == 0 && forks_.back().next < width);
    return forks_.back().next;
  }

  /// The branch on the task's path has failed, and so has whatever the task has below it. A walk that has
  /// learnt more than the one that made the task may find that out sooner.
  void end_replay() { replayed_ = task_->size(); }

  void close() {
    assert(!forks_.empty());
    forks_.pop_back();
  }
  void shorten(std::uint64_t end) {
    assert(!forks_.empty());
    forks_.back().end = end;
  }

  /// Call when the walk has found nothing.
  void finish() const { require_same_tree(replayed_ == task_->size()); }

  /// Whether this walk owns nothing more at the deepest fork.
  [[nodiscard]] bool is_finished() const {
    assert(!forks_.empty());
    return forks_.back().next >= forks_.back().end;
  }
  [[nodiscard]] std::uint64_t next() const { return forks_.back().next; }

  /// Call for every branch that has a subtree. Returns whether this walk owns it.
  [[nodiscard]] bool claim(std::uint64_t branch) {
    assert(!forks_.empty());
    Fork& fork = forks_.back();
    ++fork.subtrees;
    fork.has_descended = fork.has_descended || branch == fork.next;
    return branch == fork.next;
  }

  /// Call for every branch in turn, owned or not.
  void pass(std::uint64_t branch) {
    assert(!forks_.empty());
    Fork& fork = forks_.back();
    if (branch == fork.next) fork.next = fork.stride == 0 ? UINT64_MAX : fork.next + fork.stride;
  }

  /// All that this walk has yet to finish.
  [[nodiscard]] Task remaining() const {
    Task task(forks_.begin(), forks_.end());
    task.insert(task.end(), task_->begin() + static_cast<std::ptrdiff_t>(replayed_), task_->end());
    return task;
  }

  /// Gives up work at the shallowest fork that has some left.
  std::optional<Task> split() {
    Task task;
    for (Fork& fork : forks_) {
      task.push_back({fork.next, 0, fork.width});
      // Without a descent first, two threads could pass a barren fork back and forth, replaying it each time.
      if (!fork.has_descended || fork.stride == 0 || fork.next >= fork.end ||
          fork.end - fork.next <= fork.stride)
        continue;
      task.back().next += fork.stride;
      // Many small branches are dealt out in turn. Handing all of them over would just bounce them back.
      const bool deal = fork.subtrees >= 8 && fork.stride < 1024;
      task.back().stride = deal ? 2 * fork.stride : fork.stride;
      fork.stride = deal ? 2 * fork.stride : 0;
      fork.has_descended = false;
      return task;
    }
    return std::nullopt;
  }

 private:
  struct Fork : Turn {
    std::uint64_t end;
    std::uint64_t seed;
    std::uint64_t subtrees = 0;
    /// Since the last split.
    bool has_descended = false;
  };

  /// In another tree, the branches that a task skips would pass for refuted.
  static void require_same_tree(bool is_same) {
    if (!is_same) throw std::logic_error("a piece of the search does not fit the search tree");
  }

  const Task* task_ = nullptr;
  std::size_t replayed_ = 0;
  std::uint64_t seed_ = 0;
  std::vector<Fork> forks_;
};

}  // namespace clrp::walk
