#include "search/methods/orbits/pmaps/rank_profiles.h"

#include <algorithm>
#include <functional>

#include "core/base/limits.h"
#include "search/methods/orbits/pmaps/member_lanes.h"

namespace clrp::orbits {
namespace {

/// All the sizes together take 3^N steps.
constexpr int kMostVariablesForAllSizes = 10;

/// A count for each subspace, in groups of four.
using MemberCounts = std::array<FourLanes, (kMaxDenseVariables + 3) / 4>;

void count_members(Subset set, int members, MemberCounts& counts) {
  // All ones is minus one.
  for (int first = 0; first < members; first += 4) counts[first / 4] -= lanes_of(set, first);
}

/// From counts by exact rank, to counts up to each bound.
void accumulate_runs(std::span<MemberCounts> tallies, int run) {
  for (std::size_t first = 0; first < tallies.size(); first += run) {
    for (std::size_t at = first + 1; at < first + run; ++at)
      std::ranges::transform(tallies[at], tallies[at - 1], tallies[at].begin(), std::plus());
  }
}

}  // namespace

RankProfiles::RankProfiles(const RankModel& model, const Intervals& root)
    : variables_(model.problem().size()),
      bounds_(std::min<int>(root.back().high, kMaxRank) + 1),
      needed_(variables_ + 1) {
  const Subset all = model.problem().all();
  std::vector<std::vector<std::vector<std::uint32_t>>> least(variables_ + 1);
  std::vector<MemberCounts> tallies;
  for (Subset used = variables_ <= kMostVariablesForAllSizes ? 1 : all; used <= all; ++used) {
    const int size = std::popcount(used);
    tallies.assign(std::size_t{2} * size * bounds_, {});
    for (Subset set = used; set != 0; set = (set - 1) & used) {
      const Interval known = root[model.sets().id(set)];
      const int members = size_of(set);
      count_members(set, variables_,
                    tallies[tally_of(members, true, std::min<int>(known.high, bounds_ - 1))]);
      count_members(set, variables_,
                    tallies[tally_of(members, false, std::min<int>(known.low, bounds_ - 1))]);
    }
    accumulate_runs(tallies, bounds_);
    least[size].resize(variables_, std::vector<std::uint32_t>(tallies.size(), UINT32_MAX));
    for (const int variable : Members(used)) {
      for (std::size_t i = 0; i < tallies.size(); ++i)
        least[size][variable][i] =
            std::min<std::uint32_t>(least[size][variable][i], tallies[i][variable / 4][variable % 4]);
    }
  }
  for (int size = 1; size <= variables_; ++size) {
    for (const std::vector<std::uint32_t>& counts : least[size]) needed_[size].push_back(needs_of(counts));
  }
}

/// A looser bound asks for nothing new unless its count is higher, and the loosest holds for every set.
std::vector<RankProfiles::Need> RankProfiles::needs_of(std::span<const std::uint32_t> counts) const {
  std::vector<Need> needs;
  for (std::uint32_t tally = 0; tally < counts.size(); ++tally) {
    if ((tally + 1) % bounds_ != 0 && counts[tally] > (tally % bounds_ == 0 ? 0 : counts[tally - 1]))
      needs.push_back({tally, counts[tally]});
  }
  return needs;
}

std::array<Subset, kMaxCodeSize> RankProfiles::possible_variables(std::span<const std::uint8_t> ranks) const {
  const int size = std::countr_zero(ranks.size());
  std::array<Subset, kMaxCodeSize> possible{};
  possible.fill(first_n(variables_));
  if (needed_[size].empty()) return possible;
  std::vector<MemberCounts> tallies(std::size_t{2} * size * bounds_);
  for (Subset set = 1; set < ranks.size(); ++set) {
    const int members = size_of(set);
    count_members(set, size, tallies[tally_of(members, true, std::min<int>(ranks[set], bounds_ - 1))]);
  }
  for (int members = 1; members <= size; ++members) {
    for (int rank = 0; rank < bounds_; ++rank)
      tallies[tally_of(members, false, rank)] = tallies[tally_of(members, true, rank)];
  }
  accumulate_runs(tallies, bounds_);
  for (int subspace = 0; subspace < size; ++subspace) {
    const auto is_met = [&](const Need& need) {
      return tallies[need.tally][subspace / 4][subspace % 4] >= need.count;
    };
    for (int variable = 0; variable < variables_; ++variable) {
      if (!std::ranges::all_of(needed_[size][variable], is_met)) possible[subspace] ^= singleton(variable);
    }
  }
  return possible;
}

}  // namespace clrp::orbits
