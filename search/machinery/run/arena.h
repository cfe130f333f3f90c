#pragma once

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/task_arena.h>

#include <optional>

namespace clrp {

/// Exactly this many threads, the caller's included, even if there are fewer cores.
class Arena {
 public:
  explicit Arena(int threads) : arena_(threads) {
    if (threads > tbb::info::default_concurrency()) {
      allowance_.emplace(tbb::global_control::max_allowed_parallelism, threads);
    }
    // If this fails inside run(), the next run() waits for it for ever.
    arena_.initialize();
  }

  template <class Task>
  void run(const Task& work) {
    arena_.execute(work);
  }

  /// From 0, which is the caller of run(), to threads - 1.
  static int thread_index() { return tbb::this_task_arena::current_thread_index(); }

 private:
  std::optional<tbb::global_control> allowance_;
  tbb::task_arena arena_;
};

}  // namespace clrp
