// The canonical form and the symmetries of coloured sets on coloured points. A polymatroid is
// such a system (its flats, coloured by rank), and so is a problem (its closed sets and constraints).
#pragma once

#include <cstdint>
#include <vector>

#include "core/base/group_order.h"
#include "core/base/variable_set.h"
#include "search/machinery/groups/permutation_group.h"
#include "search/machinery/run/control.h"

namespace clrp {

template <class Set>
struct BasicSetSystem {
  struct ColouredSet {
    Set set{};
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

/// Of up to 32 points, and up to 128.
using SetSystem = BasicSetSystem<Subset>;
using WideSetSystem = BasicSetSystem<VariableSet>;

struct SetSystemForm {
  /// Equal just for systems that a relabelling of the points maps to each other.
  std::vector<std::int64_t> certificate;
  PermutationGroup symmetries;
  GroupOrder order;
};

[[nodiscard]] SetSystemForm canonical_form(const SetSystem& system, const RunControl& control);

/// Of the group, each as the image of every point.
[[nodiscard]] std::vector<std::vector<int>> generators_of(const WideSetSystem& system,
                                                          const RunControl& control);

}  // namespace clrp
