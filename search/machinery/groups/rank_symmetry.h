#pragma once

#include <span>
#include <vector>

#include "core/statement/constraint.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// `image[i]` is where variable i goes.
using Symmetries = std::vector<std::vector<int>>;

/// Generators of the permutations that map each arrow to an arrow, and each inequality to an inequality. For
/// up to 128 variables, with no list of subsets.
[[nodiscard]] Symmetries symmetries_of(int size, std::span<const Arrow> arrows,
                                       std::span<const Inequality> inequalities, const RunControl& control);

/// Simplified, as the inequality should be.
[[nodiscard]] Inequality mapped(Inequality inequality, const std::vector<int>& image);

/// Calls `visit` with `first` and then each new image of what it returned true for, until there is none.
template <class Item, class Map, class Visit>
void walk_orbit(Item first, const Symmetries& symmetries, const Map& map, const Visit& visit) {
  std::vector<Item> pending{std::move(first)};
  while (!pending.empty()) {
    const Item item = std::move(pending.back());
    pending.pop_back();
    if (!visit(item)) continue;
    for (const std::vector<int>& image : symmetries) pending.push_back(map(item, image));
  }
}

}  // namespace clrp
