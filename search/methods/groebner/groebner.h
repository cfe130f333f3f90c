// The paper's baseline: a Gröbner basis of the path-gain equations, computed by Singular.
#pragma once

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// The equations ask for edges of at most the given rates. If the rates are exact and the code that comes
/// back cannot be filled up to them, the answer is unknown. Throws InputError if Singular is missing, or as
/// PathGains does.
[[nodiscard]] SolveResult solve_by_groebner(const Question& question, const RunControl& control);

}  // namespace clrp
