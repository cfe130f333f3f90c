#include "search/methods/orbits/pmaps/known_pmaps.h"

#include <algorithm>
#include <numeric>

#include "core/base/hash.h"

namespace clrp::orbits {
namespace {

constexpr std::size_t kMostRememberedBytes = std::size_t{4} << 20;

/// The sum of `values` over each subset.
void add_over_subsets(std::span<const std::uint32_t> values, std::vector<std::uint32_t>& sums) {
  sums.assign(std::size_t{1} << values.size(), 0);
  for (std::size_t i = 0, half = 1; i < values.size(); ++i, half *= 2) {
    for (std::size_t set = 0; set < half; ++set) sums[half + set] = sums[set] + values[i];
  }
}

}  // namespace

/// A colour becomes a hash of the ranks and colours of the sets that hold the subspace.
void KnownPMaps::refine(std::span<const std::uint8_t> ranks, std::span<std::uint32_t> colours) {
  add_over_subsets(colours, sums_);
  for (std::size_t set = 0; set < sums_.size(); ++set)
    sums_[set] = static_cast<std::uint32_t>(mix((std::uint64_t{ranks[set]} << 32) | sums_[set]));
  for (std::size_t i = colours.size(), half = sums_.size() / 2; i-- > 0; half /= 2) {
    std::uint32_t total = 0;
    for (std::size_t set = 0; set < half; ++set) {
      total += sums_[half + set];
      sums_[set] += sums_[half + set];
    }
    colours[i] = static_cast<std::uint32_t>(mix(colours[i], total));
  }
}

/// Any order is right. Ties are broken blindly, which at worst lists one rank function twice.
void KnownPMaps::put_in_order(std::span<const std::uint8_t> ranks) {
  order_.resize(std::countr_zero(ranks.size()));
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<std::uint32_t> colours(order_.size(), 1);
  const auto colour_of = [&](int subspace) { return colours[subspace]; };
  refine(ranks, colours);
  for (std::size_t round = 0; round < order_.size(); ++round) {
    refine(ranks, colours);
    std::ranges::sort(order_, {}, [&](int subspace) { return std::pair(colours[subspace], subspace); });
    const auto tied = std::ranges::adjacent_find(order_, {}, colour_of);
    if (tied == order_.end()) break;
    ++colours[*tied];
  }
  std::ranges::transform(order_, colours.begin(), [](int subspace) { return singleton(subspace); });
  add_over_subsets(colours, sums_);
  ordered_ranks_.resize(ranks.size());
  std::ranges::transform(sums_, ordered_ranks_.begin(), [&](Subset set) { return ranks[set]; });
}

void KnownPMaps::list(Listing& listing, std::uint64_t budget) {
  listing = {};
  const auto keep = [&] {
    listing.pmaps.push_back(search_->map());
    return false;
  };
  listing.is_complete = !search_->visit_within({static_cast<int>(order_.size()), ordered_ranks_, {}, {}},
                                               budget, keep, listing.evaluations);
  if (!listing.is_complete) listing.pmaps = std::vector<PMap>();
  bytes_ += ordered_ranks_.size() + (2 * sizeof(Listing)) + (listing.pmaps.capacity() * sizeof(PMap));
}

const std::vector<PMap>* KnownPMaps::all(std::span<const std::uint8_t> ranks, std::uint64_t budget,
                                         std::uint64_t& evaluations) {
  if (bytes_ > kMostRememberedBytes) {
    listings_.clear();
    bytes_ = 0;
  }
  put_in_order(ranks);
  Listing& listing = listings_[std::string(ordered_ranks_.begin(), ordered_ranks_.end())];
  if (!listing.is_complete && listing.evaluations <= budget) list(listing, budget);
  evaluations += std::min(listing.evaluations, budget);
  if (!listing.is_complete || listing.evaluations > budget) return nullptr;
  result_.assign(listing.pmaps.size(), PMap{});
  for (std::size_t i = 0; i < result_.size(); ++i) {
    for (std::size_t place = 0; place < order_.size(); ++place)
      result_[i][order_[place]] = listing.pmaps[i][place];
  }
  std::ranges::sort(result_);
  return &result_;
}

}  // namespace clrp::orbits
