#include "search/methods/orbits/pmaps/rank_profiles.h"

#include <algorithm>
#include <functional>
#include <numeric>

namespace clrp::orbits {
namespace {

/// All the sizes together take 3^N steps.
constexpr int kMostVariablesForAllSizes = 10;

}  // namespace

template <class IntervalOf>
std::vector<RankProfiles::Profile> RankProfiles::profiles_within(Subset ground,
                                                                 const IntervalOf& interval_of) const {
  const std::size_t bounds = bounds_;
  std::vector<Profile> profiles(variables_);
  for (const int member : Members(ground)) profiles[member].resize(2 * bounds * std::popcount(ground));
  for (Subset set = ground; set != 0; set = (set - 1) & ground) {
    const Interval known = interval_of(set);
    const std::size_t row = 2 * bounds * (std::popcount(set) - 1);
    for (const int member : Members(set)) {
      ++profiles[member][row + std::min<std::size_t>(known.high, bounds - 1)];
      ++profiles[member][row + (2 * bounds) - 1 - std::min<std::size_t>(known.low, bounds - 1)];
    }
  }
  for (Profile& profile : profiles) {
    for (auto run = profile.begin(); run != profile.end(); run += bounds_)
      std::partial_sum(run, run + bounds_, run);
  }
  return profiles;
}

RankProfiles::RankProfiles(const RankModel& model, const Intervals& root)
    : variables_(model.problem().size()),
      bounds_(std::min<int>(root.back().high, kMaxRank) + 1),
      needed_(variables_ + 1) {
  const Subset all = model.problem().all();
  for (Subset used = variables_ <= kMostVariablesForAllSizes ? 1 : all; used <= all; ++used) {
    const std::vector<Profile> profiles =
        profiles_within(used, [&](Subset set) { return root[model.sets().id(set)]; });
    std::vector<Profile>& least = needed_[std::popcount(used)];
    least.resize(variables_);
    for (const int variable : Members(used)) {
      if (least[variable].empty()) least[variable] = profiles[variable];
      std::ranges::transform(least[variable], profiles[variable], least[variable].begin(), std::ranges::min);
    }
  }
}

std::array<Subset, kMaxCodeSize> RankProfiles::possible_variables(std::span<const std::uint8_t> ranks) const {
  const int size = std::countr_zero(ranks.size());
  std::array<Subset, kMaxCodeSize> possible{};
  possible.fill(first_n(variables_));
  if (needed_[size].empty()) return possible;
  const std::vector<Profile> profiles =
      profiles_within(first_n(size), [&](Subset set) { return Interval{ranks[set], ranks[set]}; });
  for (int subspace = 0; subspace < size; ++subspace) {
    for (int variable = 0; variable < variables_; ++variable) {
      if (!std::ranges::equal(profiles[subspace], needed_[size][variable], std::greater_equal()))
        possible[subspace] ^= singleton(variable);
    }
  }
  return possible;
}

}  // namespace clrp::orbits
