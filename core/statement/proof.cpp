#include "core/statement/proof.h"

#include <cassert>

namespace clrp {
namespace {

VariableSet shifted(VariableSet set, int places) { return VariableSet::from_bits(set.bits() << places); }

}  // namespace

VariableSet Auxiliaries::variables(int size) const {
  assert(intersections.empty() || !copied_over);
  if (empty()) return {};
  return shifted(copied_over ? VariableSet::first(size) - *copied_over
                             : VariableSet::first(static_cast<int>(intersections.size())),
                 size);
}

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
    case Rule::kCommonInformation: {
      const auto [first, second] = auxiliaries.intersections[intersection(size)];
      add({{VariableSet::of(size + intersection(size)), 1}});
      add(negated(information(first, second)));
      break;
    }
    case Rule::kCopy:
      add(negated(information(VariableSet::first(size), auxiliaries.variables(size),
                              auxiliaries.copied_over.value_or(VariableSet()))));
      break;
  }
  return result;
}

Rule covering(Rule a, Rule b) {
  if (covers(a, b)) return a;
  return covers(b, a) ? b : Rule::kCommonInformation;
}

Rule Proof::strongest_rule() const {
  Rule strongest = Rule::kShannon;
  for (const ProofStep& step : steps) {
    strongest = covering(strongest, step.rule);
    if (step.auxiliaries.copied_over) strongest = covering(strongest, Rule::kCopy);
    if (!step.auxiliaries.intersections.empty()) strongest = Rule::kCommonInformation;
  }
  return strongest;
}

}  // namespace clrp
