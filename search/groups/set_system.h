// The canonical form and the symmetries of coloured sets on up to 32 coloured points. A polymatroid is
// such a system (its flats, coloured by rank), and so is a problem (its closed sets and constraints).
#pragma once

#include <cstdint>
#include <vector>

#include "core/base/group_order.h"
#include "search/groups/permutation_group.h"
#include "search/run/control.h"

namespace clrp {

struct SetSystem {
  struct ColouredSet {
    Subset set = 0;
    std::int64_t colour = 0;

    friend auto operator<=>(const ColouredSet&, const ColouredSet&) = default;
  };

  /// Sets that belong together, such as the terms of one inequality.
  struct Bundle {
    std::int64_t colour = 0;
    std::vector<ColouredSet> sets;

    friend auto operator<=>(const Bundle&, const Bundle&) = default;
  };

  std::vector<std::int64_t> point_colours;
  std::vector<ColouredSet> sets;
  std::vector<Bundle> bundles;
};

struct SetSystemForm {
  /// Equal just for systems that a relabelling of the points maps to each other.
  std::vector<std::int64_t> certificate;
  PermutationGroup symmetries;
  GroupOrder order;
};

[[nodiscard]] SetSystemForm canonical_form(const SetSystem& system, const RunControl& control);

}  // namespace clrp
