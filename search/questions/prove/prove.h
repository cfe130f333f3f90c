// Does a claim follow from the premises? Shannon's inequalities come first. Then three searches take turns:
// for a counterexample, for a proof that holds for linear codes, and for one with copies, which holds for
// all.
#pragma once

#include "core/problem/result.h"
#include "core/statement/statement.h"
#include "search/machinery/run/control.h"

namespace clrp {

struct ProveSettings {
  /// In which to look for a counterexample.
  std::vector<int> fields{2, 3};
  /// Without it, every rule may be used.
  std::optional<Rule> strongest;
};

/// Runs until it has an answer, or the run is stopped. Throws InputError if the statement has no claim.
[[nodiscard]] ProveResult prove_claims(const Statement& statement, const ProveSettings& settings,
                                       const RunControl& control);

}  // namespace clrp
