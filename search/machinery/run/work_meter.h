#pragma once

#include <atomic>
#include <cassert>

#include "core/base/work.h"

namespace clrp {

/// Adds up the work of a search, by method. Any thread may use it.
class WorkMeter {
 public:
  /// All that it counts also counts for `whole`, which may be null.
  explicit WorkMeter(WorkMeter* whole = nullptr, Work budget = kEndlessWork)
      : whole_(whole), budget_(budget) {}

  void add(MethodName method, Work work) {
    assert(work >= 0);
    by_method_[static_cast<std::size_t>(method)].fetch_add(work, std::memory_order_relaxed);
    total_.fetch_add(work, std::memory_order_relaxed);
    if (whole_ != nullptr) whole_->add(method, work);
  }

  [[nodiscard]] Work total() const { return total_.load(std::memory_order_relaxed); }
  [[nodiscard]] bool is_spent() const {
    return total() >= budget_ || (whole_ != nullptr && whole_->is_spent());
  }

  [[nodiscard]] WorkByMethod by_method() const {
    WorkByMethod work{};
    for (std::size_t i = 0; i < work.size(); ++i) work[i] = by_method_[i].load(std::memory_order_relaxed);
    return work;
  }

 private:
  WorkMeter* whole_;
  Work budget_;
  std::atomic<Work> total_ = 0;
  std::array<std::atomic<Work>, kMethodKeys.size()> by_method_{};
};

}  // namespace clrp
