// The best ratio of the largest edge or share to the messages, among linear codes whose messages are equal.
// Bounds push it up from below and codes push it down from above, until they meet.
#pragma once

#include "search/questions/two_sided/sides.h"

namespace clrp {

/// Runs until the two meet, or the run is stopped. Throws InputError if the statement has no ratio.
[[nodiscard]] RatioResult best_ratio(const Statement& statement, const TwoSidedSettings& settings,
                                     const RunControl& control);

}  // namespace clrp
