#pragma once

#include <string>
#include <vector>

#include "core/algebra/subspace.h"
#include "core/base/limit_check.h"
#include "core/statement/statement.h"

namespace clrp::io {

/// A solution as a paper would print it: what each edge sends and how each sink decodes; each share and how
/// each minimal set recovers the secret; or else a matrix for each variable.
/// The code must be a solution, in the basis that in_standard_basis() gives. If the check throws Stopped, the
/// text ends there, and says so.
[[nodiscard]] std::string describe_code(const Statement& statement, const Arrangement& code,
                                        const LimitCheck& check = {});

/// "m = a + b" for each symbol of an edge or a share, in the source symbols or the secret and random ones.
[[nodiscard]] std::vector<std::string> symbol_formulas(const Statement& statement, const Arrangement& code,
                                                       int variable);

}  // namespace clrp::io
