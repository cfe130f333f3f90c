#include "search/methods/bounds/bounds.h"

#include "core/trusted/proof_checker.h"
#include "search/methods/bounds/converse.h"
#include "search/methods/bounds/ingleton.h"

namespace clrp::bounds {

std::optional<Proof> refute(const trusted::Premises& premises, Rule strongest, const RunControl& control,
                            bool use_symmetry) {
  Converse converse(premises, {Goal::kSlack, strongest, use_symmetry}, control);
  Converse::Attempt attempt;
  attempt.allow(kEndlessWork);
  while (std::optional<Proof> proof = converse.improve(attempt)) {
    if (check_proof(premises, *proof).is_contradiction()) return proof;
  }
  if (!attempt.was_whole()) throw Stopped{Stop::kProgramTooLarge};
  return std::nullopt;
}

std::optional<Proof> refute_ranks(const Problem& problem, const RunControl& control) {
  if (problem.size() > kMostIngletonVariables) return std::nullopt;
  const std::vector<ProofStep> broken =
      broken_ingleton(std::vector<double>(problem.ranks.begin(), problem.ranks.end()), 0.5, 1, control);
  if (broken.empty()) return std::nullopt;
  return against_given_ranks(broken[0], problem.size(),
                             [&](VariableSet set) { return problem.ranks[set.mask()]; });
}

Proof against_given_ranks(const ProofStep& broken, int size, const std::function<int(VariableSet)>& rank_of) {
  Proof proof{{}, {broken}};
  Constraint sum{broken.inequality(size).terms};
  sum.simplify();
  for (const Term& term : sum.terms) {
    const std::int64_t sign = term.coefficient > 0 ? -1 : 1;
    ProofStep& step = proof.steps.emplace_back();
    step.given.terms.push_back({term.set, sign});
    step.given.bound = sign * rank_of(term.set);
    step.multiplier = std::to_string(-sign * term.coefficient);
  }
  return proof;
}

}  // namespace clrp::bounds
