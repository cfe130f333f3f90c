// The orbit search's account of its work, and what that says about the work that remains.
#pragma once

#include <vector>

#include "search/methods/orbits/extension/plan.h"

namespace clrp::orbits {

struct LevelWork {
  LevelStats stats;
  /// Whose children these are.
  std::uint64_t parents = 0;
  /// Summed over the threads.
  std::uint64_t microseconds = 0;
};

class WorkTally {
 public:
  /// `counters` is empty, or from counters().
  explicit WorkTally(std::vector<std::uint64_t> counters = {}) : counters_(std::move(counters)) {}

  [[nodiscard]] const std::vector<std::uint64_t>& counters() const { return counters_; }
  /// The place among the counters of a level's finished classes.
  [[nodiscard]] static std::uint32_t completed_counter(int level);

  void add(int level, const LevelWork& work);
  void add_to(SearchStats& stats) const;
  /// `level` is the one in hand.
  [[nodiscard]] Status status(const Plan& plan, int level) const;

 private:
  [[nodiscard]] std::size_t levels() const;
  [[nodiscard]] LevelWork at(std::size_t level) const;
  [[nodiscard]] std::optional<Status::Estimate> estimate(const Plan& plan) const;

  std::vector<std::uint64_t> counters_;
};

}  // namespace clrp::orbits
