// A symmetry of a problem is a permutation of its variables that maps solutions to solutions. The test
// here is sufficient, not necessary: the permutation must keep the closed sets, their root intervals, the
// allowed dimensions, and the constraints that those intervals leave open.
#pragma once

#include <span>
#include <vector>

#include "search/machinery/groups/set_system.h"
#include "search/machinery/ranks/rank_model.h"

namespace clrp {

/// `image[i]` is where variable i goes.
[[nodiscard]] bool is_symmetry(const RankModel& model, const Intervals& root, std::span<const int> image);

/// For each variable, the others that can be swapped with it while the rest stay.
[[nodiscard]] std::vector<Subset> find_twins(const RankModel& model, const Intervals& root,
                                             const RunControl& control);

/// The group of all such permutations, with its order.
[[nodiscard]] SetSystemForm find_symmetries(const RankModel& model, const Intervals& root,
                                            const RunControl& control);

}  // namespace clrp
