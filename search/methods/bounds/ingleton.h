#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "core/statement/proof.h"
#include "search/machinery/run/control.h"

namespace clrp::bounds {

/// The search takes up to 6^N steps.
inline constexpr int kMostIngletonVariables = 12;

[[nodiscard]] inline Work work_of_ingleton(int variables) { return 4 * std::pow(5, variables); }

/// Instances of Ingleton's inequality that a polymatroid (by bit mask) breaks by more than `tolerance`, worst
/// first, and at most `most` of them. If the ranks are whole numbers below 2^45, the arithmetic is exact.
///
/// Given Shannon's inequalities, it is enough to try four disjoint sets, each joined with a fifth (Guillé,
/// Chan and Grant).
[[nodiscard]] std::vector<ProofStep> broken_ingleton(std::span<const double> ranks, double tolerance,
                                                     std::size_t most, const RunControl& control);

}  // namespace clrp::bounds
