// Bounds that need no linear program, so they work at any size. They all rest on a generating set: variables
// that determine all the others through the arrows, so that their ranks add up to at least the whole rank. A
// cut of a network is one, with the sources that do not cross it.
#pragma once

#include "core/problem/problem.h"
#include "core/statement/proof.h"

namespace clrp::bounds {

/// Steps whose sum says that H(before, added) is at most H(before) plus the rank of each added variable.
void add_subadditivity(Proof& proof, VariableSet before, VariableSet added);

/// A proof that the dimensions are too small to span the whole rank, if a quick search finds one. The caller
/// checks it.
[[nodiscard]] std::optional<Proof> refute_by_cut(const Statement& statement, const Problem& problem,
                                                 const LimitCheck& check);

/// For a network, the best cut that is found, which for a multicast is the least one. For an access
/// structure, that some share is as large as the secret. The caller checks it.
[[nodiscard]] std::optional<Proof> bound_ratio_by_cut(const Statement& statement, const LimitCheck& check);

}  // namespace clrp::bounds
