#pragma once

#include <span>
#include <string>

#include "core/problem/problem.h"
#include "io/text/text.h"

namespace clrp::io {

/// One line in ITIP's notation, such as `2 H(A|B,C) + I(A;B|C) <= H(C) + 1`. Fractions and decimals are
/// cleared by scaling the whole line.
[[nodiscard]] Constraint parse_constraint(const Line& line, std::span<const std::string> names);

}  // namespace clrp::io
