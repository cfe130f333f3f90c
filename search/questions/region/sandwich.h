// The paper's section 3.1: an outer bound is the exact region if a code achieves each of its extreme rays.
#pragma once

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// The region of the question's class, and the outer bound beside it.
[[nodiscard]] RegionResult compare_with_outer(const Question& question, Rule strongest,
                                              const RunControl& control, Engine engine);

/// With no class: searches for a code on each ray of the outer bound, at growing multiples. If the run is
/// stopped after the bound is known, the result has the codes found so far.
[[nodiscard]] RegionResult close_region(const Statement& statement, const Field& field, Rule strongest,
                                        const RunControl& control);

}  // namespace clrp
