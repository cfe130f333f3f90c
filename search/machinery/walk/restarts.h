// Short random walks from the root, whose lengths follow Luby's sequence.
#pragma once

#include <cassert>

#include "search/machinery/walk/searcher.h"

namespace clrp::walk {

/// 1, 1, 2, 1, 1, 2, 4, 1, ... for n = 1, 2, 3, ...
constexpr std::uint64_t luby(std::uint64_t n) {
  assert(n > 0);
  while (!std::has_single_bit(n + 1)) n -= std::bit_floor(n) - 1;
  return (n + 1) / 2;
}

class Restarts final : public Method {
 public:
  /// Walks for about `budget`, and tells the referee of any verdict. Restarts are numbered from 1.
  using Restart = std::function<void(std::uint64_t number, Work budget)>;

  /// `unit` is the shortest budget. Threads that share `drawn` take turns in one sequence.
  Restarts(Work unit, Referee& referee, Restart restart, std::atomic<std::uint64_t>* drawn = nullptr)
      : unit_(unit),
        referee_(referee),
        restart_(std::move(restart)),
        drawn_(drawn != nullptr ? *drawn : own_) {}

  Work advance(Work credit) override {
    for (Work spent = 0;;) {
      if (next_ == 0) next_ = ++drawn_;
      const Work budget = unit_ * static_cast<double>(luby(next_));
      if (spent + budget > credit || !referee_.may_continue(false)) return spent;
      spent += budget;
      restart_(std::exchange(next_, 0), budget);
    }
  }

 private:
  Work unit_;
  Referee& referee_;
  Restart restart_;
  std::atomic<std::uint64_t> own_ = 0;
  std::atomic<std::uint64_t>& drawn_;
  std::uint64_t next_ = 0;
};

/// Ends a walk once it has spent its budget. From `long_work` on, it also gives way to others.
[[nodiscard]] inline Poll poll_within(Work budget, Work long_work, Referee& referee) {
  return [=, &referee, spent = Work{0}](Work work) mutable {
    spent += work;
    return referee.may_continue(spent >= long_work) && spent < budget;
  };
}

}  // namespace clrp::walk
