#include "core/statement/proof.h"

#include <algorithm>

namespace clrp {

Inequality ProofStep::inequality(int size) const {
  Inequality result;
  const auto add_information = [&](int sign, Subset x, Subset y, Subset condition) {
    result.terms.insert(
        result.terms.end(),
        {{x | condition, sign}, {y | condition, sign}, {x | y | condition, -sign}, {condition, -sign}});
  };
  const auto [a, b, c, d] = sets;
  switch (rule) {
    case Rule::kGiven:
      return given;
    case Rule::kShannon:
      add_information(1, a, b, c);
      break;
    case Rule::kIngleton:
      add_information(1, a, b, c);
      add_information(1, a, b, d);
      add_information(1, c, d, 0);
      add_information(-1, a, b, 0);
      break;
    case Rule::kCommonInformation:
      result.terms.push_back({singleton(size), 1});
      if (common) add_information(-1, common->first, common->second, 0);
      break;
  }
  return result;
}

Rule Proof::strongest_rule() const {
  Rule strongest = Rule::kShannon;
  for (const ProofStep& step : steps) strongest = std::max(strongest, step.rule);
  return strongest;
}

}  // namespace clrp
