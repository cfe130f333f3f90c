#pragma once

#include "core/statement/constraint.h"
#include "io/read/typed/names.h"

namespace clrp::io {

/// Linear relations between entropies, such as `2 (H(A|BC) + I(A:B|C)) <= H(C)/2 <= 1`. Each relation of a
/// chain gives a constraint, and fractions and decimals are cleared by scaling it.
[[nodiscard]] std::vector<Constraint> parse_constraints(const Line& line, const Names& names);

}  // namespace clrp::io
