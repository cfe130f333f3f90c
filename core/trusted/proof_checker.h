// Checks a proof in exact arithmetic, with no linear program. Each step's inequality is rebuilt from its
// rule, and a premise must be one of the question's. In the sum, two ranks count as the same if
//
//  - their sets have one closure under the arrows (Z lies in the span of each set of its pair), or
//  - a symmetry maps one set to the other. The direct sum of a code's images under all symmetries is a code
//    for a multiple of the same premises, and has equal ranks there.
#pragma once

#include "core/trusted/exact.h"
#include "core/trusted/premises.h"

namespace clrp::trusted {

struct Conclusion {
  /// Why the proof shows nothing, or empty.
  std::string fault;
  /// A lower bound on t. With neither this nor a fault, the premises contradict each other.
  std::optional<mpq_class> least_ratio;

  [[nodiscard]] bool is_contradiction() const { return fault.empty() && !least_ratio; }
};

[[nodiscard]] Conclusion check_proof(const Premises& premises, const Proof& proof);

struct Refutation {
  /// Why the proof does not rule the class out, or empty.
  std::string fault;
  /// The least that must be assumed of the ranks.
  RankValues ranks = RankValues::kReal;
};

[[nodiscard]] Refutation check_refutation(const Statement& statement, const ClassOptions& options,
                                          const Proof& proof, const LimitCheck& check = {});

}  // namespace clrp::trusted
