#pragma once

#include <cstddef>
#include <functional>
#include <utility>

namespace clrp {

/// Lets code that knows nothing of clocks obey a run's limits. It counts small steps of work, and now and
/// then calls a function that throws if the run must stop. Each thread needs its own copy.
class LimitCheck {
 public:
  LimitCheck() = default;
  explicit LimitCheck(std::function<void()> throw_if_stopped)
      : throw_if_stopped_(std::move(throw_if_stopped)) {}

  void operator()(std::size_t steps = 1) const {
    steps_ += steps;
    if (steps_ < kStepsPerCheck) return;
    steps_ = 0;
    if (throw_if_stopped_) throw_if_stopped_();
  }

 private:
  static constexpr std::size_t kStepsPerCheck = 4096;

  std::function<void()> throw_if_stopped_;
  mutable std::size_t steps_ = 0;
};

}  // namespace clrp
