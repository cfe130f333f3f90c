#pragma once

#include "core/statement/constraint.h"

namespace clrp::bounds {

/// The lightest set of edges that meets every path of encoders from one of `sources` to one of `ends`.
/// The two sets must be disjoint.
[[nodiscard]] VariableSet least_cut(std::span<const Arrow> encoders, std::span<const int> weights,
                                    VariableSet sources, VariableSet ends);

}  // namespace clrp::bounds
