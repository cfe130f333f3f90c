// From a code of the side that was grown to the class that was asked for.
#pragma once

#include <functional>

#include "search/methods/orbits/extension/family.h"

namespace clrp::orbits {

class Finisher {
 public:
  /// Without `lists`, weak classes are only counted.
  Finisher(const Plan& plan, const GrowthPlan& growth, bool lists)
      : plan_(&plan), growth_(&growth), lists_(lists) {}

  /// Whether the number of distinct subspaces matters.
  [[nodiscard]] bool may_refuse() const;
  /// Otherwise a finished class only needs to be counted.
  [[nodiscard]] bool needs_codes() const;

  /// `grown` lacks its zero subspaces. `group` gives the order of its stabiliser. The last three are as for
  /// Grower::complete().
  void finish(Arrangement grown, const std::function<GroupOrder()>& group, int level,
              ClassTable* strong_table, std::uint64_t& ticket, ChunkResult& result) const;

 private:
  const Plan* plan_;
  const GrowthPlan* growth_;
  bool lists_;
};

}  // namespace clrp::orbits
