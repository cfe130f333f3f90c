// If a subspace is to be a variable, it must lie in at least as many k-sets of low rank as the root intervals
// force on that variable, and likewise for high rank. Most codes are in too general a position for that, and
// counting shows it without a walk through the p-map tree.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "search/machinery/ranks/rank_model.h"

namespace clrp::orbits {

class RankProfiles {
 public:
  RankProfiles(const RankModel& model, const Intervals& root);

  /// For each subspace of a code with this rank vector, the variables that counting leaves it.
  [[nodiscard]] std::array<Subset, kMaxCodeSize> possible_variables(
      std::span<const std::uint8_t> ranks) const;

 private:
  /// For each size of set and each bound: how many sets have at most that rank, and how many at least.
  using Profile = std::vector<std::uint32_t>;

  /// Of each member of `ground`, over the subsets of `ground`. The others get an empty one.
  template <class IntervalOf>
  [[nodiscard]] std::vector<Profile> profiles_within(Subset ground, const IntervalOf& interval_of) const;

  int variables_;
  int bounds_;
  /// By the code's size and then the variable: the least counts over every set of variables that a p-map
  /// could use. Empty for a size that would take too long.
  std::vector<std::vector<Profile>> needed_;
};

}  // namespace clrp::orbits
