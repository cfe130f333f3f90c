// The best ratio of the largest edge or share to the messages, among linear codes whose messages are equal.
// Bounds push it up from below and codes push it down from above, until they meet.
#pragma once

#include <gmpxx.h>

#include <vector>

#include "core/problem/result.h"
#include "core/statement/statement.h"
#include "search/run/control.h"

namespace clrp {

/// Runs until the two meet, or the run is stopped. Throws InputError if the statement has no ratio.
[[nodiscard]] RatioResult best_ratio(const Statement& statement, const std::vector<int>& fields,
                                     const RunControl& control);

/// Nothing unless the code's messages all have one dimension, which is not zero.
[[nodiscard]] std::optional<mpq_class> ratio_of(const Statement& statement, const Arrangement& code);

/// A ratio as it is reported: for a network the capacity, its reciprocal. Nothing stands for infinity.
[[nodiscard]] std::string reported_ratio(const Statement& statement, const std::optional<mpq_class>& ratio);

}  // namespace clrp
