// The best ratio of the largest edge or share to the messages, among linear codes whose messages are equal.
// Bounds push it up from below and codes push it down from above, until they meet.
#pragma once

#include <vector>

#include "core/problem/result.h"
#include "core/statement/statement.h"
#include "search/run/control.h"

namespace clrp {

/// Runs until the two meet, or the run is stopped. Throws InputError if the statement has no ratio.
[[nodiscard]] RatioResult best_ratio(const Statement& statement, const std::vector<int>& fields,
                                     const RunControl& control);

}  // namespace clrp
