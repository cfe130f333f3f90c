// Outer bounds, by linear programming. Every proof that comes out of here has passed
// core/trusted/proof_checker.h.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>

#include "core/trusted/exact.h"
#include "core/trusted/premises.h"
#include "search/machinery/run/control.h"

namespace clrp::bounds {

/// A proof that the premises contradict each other, by the weakest rules that give one, up to `strongest`.
/// Throws Stopped if the run is, or if there is no proof and the whole program is too large.
[[nodiscard]] std::optional<Proof> refute(const trusted::Premises& premises, Rule strongest,
                                          const RunControl& control, bool use_symmetry = true);

/// An instance of Ingleton's inequality that given ranks break. It needs no program, and the caller checks
/// it.
[[nodiscard]] std::optional<Proof> refute_ranks(const Problem& problem, const RunControl& control);

/// A step that given ranks break, with those ranks as premises.
[[nodiscard]] Proof against_given_ranks(const ProofStep& broken, int size,
                                        const std::function<int(VariableSet)>& rank_of);

}  // namespace clrp::bounds
