// The ways to a no with a proof. Each returns a result whose proof the trusted base has accepted, or else
// says why it has none.
#pragma once

#include "core/problem/question.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// By a generating set that is too small, which takes moments at any size.
[[nodiscard]] SolveResult refute_by_cut(const Question& question, const RunControl& control);

/// By Ingleton's inequality on a small minor of the question's matroid.
[[nodiscard]] SolveResult refute_by_minor(const Question& question, const Matroid& matroid,
                                          const Minor& minor, const RunControl& control);

/// By the linear program on the whole problem.
[[nodiscard]] SolveResult refute_by_program(const Question& question, Rule strongest,
                                            const RunControl& control);

/// By the linear program on each of these parts in turn.
[[nodiscard]] SolveResult refute_by_parts(const Question& question, std::span<const VariableSet> parts,
                                          Rule strongest, const RunControl& control);

}  // namespace clrp
