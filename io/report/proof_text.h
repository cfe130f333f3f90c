#pragma once

#include <string>

#include "core/problem/result.h"
#include "core/statement/proof.h"
#include "core/statement/statement.h"

namespace clrp::io {

/// "Shannon's inequalities", and so on.
[[nodiscard]] std::string describe_rules(Rule strongest);

/// Each inequality with its multiplier, in ITIP's notation.
[[nodiscard]] std::string describe_proof(const Statement& statement, const Proof& proof);

/// The two bounds, the best code and the proof.
[[nodiscard]] std::string describe_ratio(const std::string& title, const Statement& statement,
                                         const RatioResult& result);

}  // namespace clrp::io
