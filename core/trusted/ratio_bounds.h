// A ratio is the largest edge or share, for each unit of its capacity, over the size of a message.
#pragma once

#include <span>
#include <string>

#include "core/statement/statement.h"
#include "core/trusted/exact.h"

namespace clrp::trusted {

/// Nothing stands for infinity.
using Ratio = std::optional<mpq_class>;

[[nodiscard]] inline bool is_at_most(const Ratio& a, const Ratio& b) { return !b || (a && *a <= *b); }

/// What a code with these dimensions achieves. Infinite unless its messages are equal, and not zero.
[[nodiscard]] Ratio ratio_of(const Statement& statement, std::span<const int> dims);

/// What needs no code to be written out. With no further constraint, each authorized set can get its own
/// additive sharing of the secret (Benaloh and Leichter), so a share has a symbol for each set of its party.
[[nodiscard]] Ratio ratio_by_counting(const Statement& statement);

/// From a ratio to the quantity that is reported, and back: a network's capacity is the reciprocal.
[[nodiscard]] Ratio converted(const Statement& statement, const Ratio& ratio);

/// "3/2" or "inf".
[[nodiscard]] inline std::string ratio_text(const Ratio& ratio) { return ratio ? ratio->get_str() : "inf"; }

/// What holds with no proof: a party that completes an authorized set has a share as large as the secret.
[[nodiscard]] Ratio least_ratio_of_kind(const Statement& statement);

}  // namespace clrp::trusted
