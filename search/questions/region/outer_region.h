// A rate region from both sides. If the run is stopped, the result has the bound and the codes so far. Both
// throw InputError if the rates cannot be scaled.
#pragma once

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// The region of the question's class, and the outer bound beside it.
[[nodiscard]] RegionResult compare_with_outer(const Question& question, Rule strongest,
                                              const RunControl& control, Engine engine);

/// With no class: looks for codes until they meet the bound.
[[nodiscard]] RegionResult close_region(const Statement& statement, const Field& field, Rule strongest,
                                        const RunControl& control);

}  // namespace clrp
