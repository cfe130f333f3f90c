#include "search/machinery/ranks/closed_sets.h"

#include <algorithm>
#include <numeric>
#include <string>

#include "clrp/error.h"

namespace clrp {
namespace {

std::size_t subset_count(int variables) {
  if (variables > kMaxDenseVariables) {
    throw InputError("there are " + std::to_string(variables) + " variables, but the limit is " +
                     std::to_string(kMaxDenseVariables));
  }
  return std::size_t{1} << variables;
}

}  // namespace

ClosedSets::ClosedSets(int variables, std::span<const Arrow> arrows) : ids_(subset_count(variables)) {
  std::iota(ids_.begin(), ids_.end(), Subset{0});
  if (arrows.empty()) {
    sets_ = ids_;
    return;
  }

  // First each entry becomes its set plus all that one arrow adds to it.
  for (const Arrow& arrow : arrows) ids_[arrow.from.mask()] |= arrow.to.mask();
  for (std::size_t bit = 1; bit < ids_.size(); bit *= 2) {
    for (std::size_t block = 0; block < ids_.size(); block += 2 * bit) {
      for (std::size_t set = block; set < block + bit; ++set) ids_[set + bit] |= ids_[set];
    }
  }
  for (Subset set = 0; set < ids_.size(); ++set) {
    if (ids_[set] == set) sets_.push_back(set);
  }
  // Then, from the top down, a set that grows takes the number of the larger set.
  Id next = count();
  for (auto set = static_cast<Subset>(ids_.size()); set-- > 0;) {
    ids_[set] = ids_[set] == set ? --next : ids_[ids_[set]];
  }
}

}  // namespace clrp
