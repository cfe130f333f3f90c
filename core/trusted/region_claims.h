// The outer side of a rate region. If each of its extreme rays has a code, the region is exact.
#pragma once

#include "core/statement/disposal.h"
#include "core/trusted/claims.h"
#include "core/trusted/premises.h"

namespace clrp::trusted {

/// What the ranks of every code must obey for its rates x to have a.x >= 0, or nothing if that could not do.
///
/// An edge's rate may be any amount above its rank, so its coefficient must not be negative. A message's rate
/// may be anywhere from its rank down to zero, so a positive coefficient counts for nothing.
[[nodiscard]] std::optional<Inequality> claim_of_facet(const Disposal& disposal,
                                                       std::span<const std::int64_t> a);

/// The constraints alone, less any rates of a trade-off, and that t is at least the claim's terms.
[[nodiscard]] Premises premises_of_facet(Statement statement, const Inequality& claim,
                                         const LimitCheck& check);

/// Why the proof does not show that the rates of every code have a.x >= 0, or empty.
[[nodiscard]] std::string fault_in_facet(const Statement& statement, std::span<const std::int64_t> a,
                                         const Proof& proof, const LimitCheck& check);

/// The region's rays must have their codes. Returns whether the proofs hold for all codes. Throws Rejection.
[[nodiscard]] bool check_outer_side(const Statement& statement, const Claims::Region& region,
                                    const Claims::OuterSide& outer, const LimitCheck& check);

}  // namespace clrp::trusted
