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
  /// At least `count` of the sets of one size that hold the subspace have at most, or at least, some rank.
  struct Need {
    std::uint32_t tally;
    std::uint32_t count;
  };

  /// Where the sets of that size are counted whose rank is at most `bound`; or if not `at_most`, at least.
  [[nodiscard]] std::size_t tally_of(int size, bool at_most, int bound) const {
    return (((2 * (size - 1)) + (at_most ? 0 : 1)) * bounds_) + (at_most ? bound : bounds_ - 1 - bound);
  }
  [[nodiscard]] std::vector<Need> needs_of(std::span<const std::uint32_t> counts) const;

  int variables_;
  int bounds_;
  /// By the code's size and then the variable: what every set of variables that a p-map could use asks for.
  /// Empty for a size that would take too long.
  std::vector<std::vector<std::vector<Need>>> needed_;
};

}  // namespace clrp::orbits
