#pragma once

#include "search/methods/bounds/rank_program.h"

namespace clrp::bounds {

/// The same sum, for a person to read: sorted by auxiliaries and rule, with repeats merged, Shannon's
/// inequalities joined by the chain rule, and whole multipliers that have no common factor.
[[nodiscard]] std::vector<ProofStep> shortened(std::vector<WeightedStep> steps,
                                               const trusted::Premises& premises);

/// The same argument after a permutation of the variables, for the images of its premises.
[[nodiscard]] Proof mapped_proof(Proof proof, const std::vector<int>& image);

}  // namespace clrp::bounds
