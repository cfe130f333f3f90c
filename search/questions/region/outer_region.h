// The projection of an outer bound onto the rates, by cutting planes. Start from the non-negative orthant,
// and ask a linear program about each extreme ray. It gives either an exact rank vector with those rates, or
// exact multipliers for an inequality that cuts the ray off. When every ray has its rank vector, the cone is
// exact.
#pragma once

#include "core/problem/result.h"
#include "core/statement/statement.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// Throws InputError if the rates cannot be scaled, and
/// Stopped if the run is stopped or the program is too large.
[[nodiscard]] Cone outer_region(const Statement& statement, Rule strongest, const RunControl& control);

}  // namespace clrp
