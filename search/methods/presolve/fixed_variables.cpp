#include "search/methods/presolve/fixed_variables.h"

#include <algorithm>

namespace clrp::presolve {

std::optional<VariableSet> independent_set(const Constraint& constraint) {
  const std::vector<Term>& terms = constraint.terms;
  if (terms.size() < 3 || std::ssize(terms) != terms.back().set.size() + 1) return std::nullopt;
  // The sum is c (the singletons - the whole), which has the sign of c, and must be zero.
  const std::int64_t c = -terms.back().coefficient;
  const auto is_member = [&](const Term& term) {
    return term.coefficient == c && term.set.size() == 1 && term.set.is_within(terms.back().set);
  };
  if (!constraint.allows(0) || constraint.allows(c) ||
      !std::all_of(terms.begin(), terms.end() - 1, is_member))
    return std::nullopt;
  return terms.back().set;
}

VariableSet fixed_variables(const Problem& problem) {
  VariableSet exact;
  for (int i = 0; i < problem.size(); ++i) {
    if (problem.code_class.dims[i].count() == 1) exact.insert(i);
  }
  VariableSet best = exact & VariableSet::of(0);
  for (const Constraint& constraint : problem.constraints) {
    const VariableSet set = independent_set(constraint).value_or(VariableSet()) & exact;
    if (set.size() > best.size()) best = set;
  }
  return best;
}

}  // namespace clrp::presolve
