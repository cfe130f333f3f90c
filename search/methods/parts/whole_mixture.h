// From shares of parts to whole numbers of them, with as few symbols to the unit as can be found.
#pragma once

#include "core/problem/result.h"
#include "search/methods/parts/part_pool.h"

namespace clrp::parts {

struct WholeMixture {
  Mixture mixture;
  std::int64_t scale = 1;
  trusted::Point rates;
};

/// If the exact mixture would be too large to check, one with slightly larger rates may be returned.
[[nodiscard]] std::optional<WholeMixture> whole_mixture(const SymmetricModel& model, const Shares& shares,
                                                        const RunControl& control);

}  // namespace clrp::parts
