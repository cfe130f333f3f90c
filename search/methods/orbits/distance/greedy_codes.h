// Most codes that are not close to a bound fall to a greedy choice of columns, long before a classification
// would reach their length. This can only find codes, and never shows that there is none.
#pragma once

#include "core/algebra/subspace.h"
#include "core/problem/problem.h"
#include "search/machinery/run/control.h"

namespace clrp::orbits {

/// As SearchStats::settled_by.
inline constexpr std::string_view kGreedyCode = "a greedy code";

/// For a problem by distance that allows points. What it returns is verified, in its standard basis.
[[nodiscard]] std::optional<Arrangement> greedy_code(const Problem& problem, const RunControl& control);

}  // namespace clrp::orbits
