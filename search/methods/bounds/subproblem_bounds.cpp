#include "search/methods/bounds/subproblem_bounds.h"

#include <algorithm>
#include <cassert>

#include "search/methods/bounds/cuts.h"
#include "search/methods/presolve/fixed_variables.h"
#include "search/methods/presolve/subproblems.h"

namespace clrp::bounds {
namespace {

/// The dimensions become constraints, so that the class adds no premise that the whole lacks.
Statement statement_of(const Problem& subproblem) {
  Statement statement = numbered_statement(Kind::kGeneral, subproblem.size());
  statement.arrows = subproblem.arrows;
  statement.constraints = subproblem.constraints;
  for (const int variable : subproblem.variables()) {
    const Range dims = extent(subproblem.code_class.dims[variable]);
    // The last dimension that a search holds may stand for no bound at all.
    statement.constraints.push_back({{{VariableSet::of(variable), 1}},
                                     dims.low,
                                     dims.high == kMaxRank ? Constraint::kUnbounded : dims.high});
  }
  return statement;
}

/// That some of a set of independent variables are independent is no premise of the whole, but follows from
/// one.
bool derive_independence(const Problem& problem, const ProofStep& step, Proof& proof) {
  const std::optional<VariableSet> some = presolve::independent_set({step.given.terms});
  if (!some) return false;
  for (const Constraint& constraint : problem.constraints) {
    const std::optional<VariableSet> all = presolve::independent_set(constraint);
    if (!all) continue;
    if (*all == *some || !some->is_within(*all) || std::abs(step.given.terms.back().coefficient) != 1 ||
        constraint.has_constant())
      continue;
    const std::size_t first = proof.steps.size();
    if (step.given.terms.back().coefficient < 0) {
      add_subadditivity(proof, {}, *some);
    } else if (std::abs(constraint.terms.back().coefficient) == 1) {
      proof.steps.push_back({.given = {constraint.terms.back().coefficient > 0 ? constraint.terms
                                                                               : negated(constraint.terms)}});
      add_subadditivity(proof, *some, *all - *some);
    } else {
      continue;
    }
    for (ProofStep& added : std::span(proof.steps).subspan(first)) added.multiplier = step.multiplier;
    return true;
  }
  return false;
}

/// Likewise for I(a;b) = 0, since I(A;B) = I(a;b) + I(a;B-b|b) + I(A-a;B|a) for larger sets A and B.
bool derive_secrecy(const Problem& problem, const ProofStep& step, Proof& proof) {
  const auto some = presolve::independent_pair({step.given.terms});
  if (!some || std::abs(step.given.terms.front().coefficient) != 1) return false;
  const auto [a, b] = *some;
  const auto add_shannon = [&](VariableSet x, VariableSet y, VariableSet given) {
    if (x.empty() || y.empty()) return;
    ProofStep& added = proof.steps.emplace_back();
    added.rule = Rule::kShannon;
    added.sets = {x, y, given};
    added.multiplier = step.multiplier;
  };
  if (step.given.terms.front().coefficient > 0) {
    add_shannon(a, b, {});
    return true;
  }
  for (const Constraint& constraint : problem.constraints) {
    auto [all_a, all_b] =
        presolve::independent_pair(constraint).value_or(std::pair<VariableSet, VariableSet>());
    if (!a.is_within(all_a)) std::swap(all_a, all_b);
    if (!a.is_within(all_a) || !b.is_within(all_b) || std::abs(constraint.terms.front().coefficient) != 1)
      continue;
    ProofStep& premise = proof.steps.emplace_back(step);
    premise.given.terms =
        constraint.terms.front().coefficient < 0 ? constraint.terms : negated(constraint.terms);
    add_shannon(a, all_b - b, b);
    add_shannon(all_a - a, all_b, a);
    return true;
  }
  return false;
}

}  // namespace

trusted::Premises premises_of_subproblem(const Problem& problem, VariableSet subproblem,
                                         const LimitCheck& check) {
  return trusted::Premises::of_class(statement_of(presolve::subproblem_of(problem, subproblem)),
                                     {.rank = Range{0, ClassOptions::kAnyDimension}}, RankValues::kReal,
                                     check);
}

Proof proof_in_whole(const Problem& problem, VariableSet subproblem, const Proof& own) {
  assert(own.symmetries.empty());
  Proof proof;
  for (ProofStep step : own.steps) {
    for (VariableSet& set : step.sets) set = presolve::in_whole(set, subproblem);
    for (Term& term : step.given.terms) term.set = presolve::in_whole(term.set, subproblem);
    const std::vector<Term>& terms = step.given.terms;
    if (step.rule == Rule::kGiven && terms.size() == 1 && terms[0].coefficient == 1 &&
        step.given.bound == 0) {
      step = {Rule::kShannon, {terms[0].set, terms[0].set}, {}, {}, step.multiplier};
    }
    if (step.rule != Rule::kGiven || step.given.bound != 0 ||
        (!derive_independence(problem, step, proof) && !derive_secrecy(problem, step, proof)))
      proof.steps.push_back(std::move(step));
  }
  return proof;
}

}  // namespace clrp::bounds
