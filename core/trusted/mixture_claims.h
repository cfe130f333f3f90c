// What a result says of how its code was put together.
#pragma once

#include "core/trusted/claims.h"

namespace clrp::trusted {

/// Throws Rejection unless the parts are subspaces over a subfield, and their sum has room for the code. The
/// generic choice is not in a result, so the verdict lists that step as not checked. The code itself needs
/// none of this.
void check_mixture(const Statement& statement, const Code& code, const Claims::Mixture& mixture,
                   Verdict& verdict);

}  // namespace clrp::trusted
