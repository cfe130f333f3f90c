// Where a walk stands in the search tree, and which branches are still its own.
//
// The tree depends on nothing but the problem and a seed, so a piece of it is named by a few numbers, and
// another thread reaches it by replaying them. A thread treats the branches that others own as failed.
// If they do all fail, the threads together have done just what one would have; if not, the answer is yes.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/hash.h"

namespace clrp::direct {

/// Follow `path`, and at its last fork take that branch and every `stride`-th after it.
/// The default is the whole tree.
struct Task {
  std::vector<std::uint64_t> path;
  std::uint64_t stride = 1;
};

class Trail {
 public:
  void begin(const Task& task, std::uint64_t seed) {
    task_ = &task;
    seed_ = seed;
    forks_.clear();
  }

  /// The same on every visit to this node, in any thread.
  [[nodiscard]] std::uint64_t node_seed() const {
    return forks_.empty() ? seed_ : mix(forks_.back().seed + forks_.back().next);
  }

  /// Enters a fork, whose branches are numbered below `end`.
  void open(std::uint64_t end) {
    const std::size_t depth = forks_.size();
    Fork fork{0, 1, end, mix(node_seed())};
    if (depth < task_->path.size()) {
      fork.next = task_->path[depth];
      fork.stride = depth + 1 == task_->path.size() ? task_->stride : 0;
    }
    forks_.push_back(fork);
  }

  void close() { forks_.pop_back(); }
  void shorten(std::uint64_t end) { forks_.back().end = end; }

  /// Whether this walk owns nothing more at the deepest fork.
  [[nodiscard]] bool is_finished() const { return forks_.back().next >= forks_.back().end; }
  [[nodiscard]] std::uint64_t next() const { return forks_.back().next; }

  /// Call for every branch that has a subtree. Returns whether this walk owns it.
  [[nodiscard]] bool claim(std::uint64_t branch) {
    Fork& fork = forks_.back();
    ++fork.subtrees;
    fork.has_descended = fork.has_descended || branch == fork.next;
    return branch == fork.next;
  }

  /// Call for every branch in turn, owned or not.
  void pass(std::uint64_t branch) {
    Fork& fork = forks_.back();
    if (branch == fork.next) fork.next = fork.stride == 0 ? UINT64_MAX : fork.next + fork.stride;
  }

  /// Gives up work at the shallowest fork that has some left.
  std::optional<Task> split() {
    Task task;
    for (Fork& fork : forks_) {
      task.path.push_back(fork.next);
      // Without a descent first, two threads could pass a barren fork back and forth, replaying it each time.
      if (!fork.has_descended || fork.stride == 0 || fork.next >= fork.end ||
          fork.end - fork.next <= fork.stride)
        continue;
      task.path.back() += fork.stride;
      // Many small branches are dealt out in turn. Handing all of them over would just bounce them back.
      const bool deal = fork.subtrees >= 8 && fork.stride < 1024;
      task.stride = deal ? 2 * fork.stride : fork.stride;
      fork.stride = deal ? 2 * fork.stride : 0;
      fork.has_descended = false;
      return task;
    }
    return std::nullopt;
  }

 private:
  struct Fork {
    std::uint64_t next;
    /// Zero if `next` is the last branch that this walk owns.
    std::uint64_t stride;
    std::uint64_t end;
    std::uint64_t seed;
    std::uint64_t subtrees = 0;
    /// Since the last split.
    bool has_descended = false;
  };

  const Task* task_ = nullptr;
  std::uint64_t seed_ = 0;
  std::vector<Fork> forks_;
};

}  // namespace clrp::direct
