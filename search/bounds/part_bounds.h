// The linear program on a part of a problem (presolve/parts.h). Its proof is one for the whole.
#pragma once

#include "core/problem/problem.h"
#include "core/statement/proof.h"
#include "search/run/control.h"

namespace clrp::bounds {

/// The caller checks it. Throws as refute() does.
[[nodiscard]] std::optional<Proof> refute_part(const Problem& problem, VariableSet part, Rule strongest,
                                               const RunControl& control);

}  // namespace clrp::bounds
