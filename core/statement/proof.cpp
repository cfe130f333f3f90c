#include "core/statement/proof.h"

#include <algorithm>

namespace clrp {

Inequality ProofStep::inequality(int size) const {
  Inequality result;
  const auto add = [&](const std::vector<Term>& terms) {
    result.terms.insert(result.terms.end(), terms.begin(), terms.end());
  };
  const auto [a, b, c, d] = sets;
  switch (rule) {
    case Rule::kGiven:
      return given;
    case Rule::kShannon:
      return {information(a, b, c)};
    case Rule::kIngleton:
      add(information(a, b, c));
      add(information(a, b, d));
      add(information(c, d));
      add(negated(information(a, b)));
      break;
    case Rule::kCommonInformation:
      if (!common) break;
      add({{VariableSet::of(size), 1}});
      add(negated(information(common->first, common->second)));
      break;
  }
  return result;
}

Rule Proof::strongest_rule() const {
  Rule strongest = Rule::kShannon;
  for (const ProofStep& step : steps)
    strongest = std::max(strongest, step.common ? Rule::kCommonInformation : step.rule);
  return strongest;
}

}  // namespace clrp
