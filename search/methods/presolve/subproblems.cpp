#include "search/methods/presolve/subproblems.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <set>

#include "search/methods/presolve/fixed_variables.h"

namespace clrp::presolve {
namespace {

/// Of the conditions that subproblems are grown from and by.
constexpr std::size_t kMostSeeds = 128;
constexpr std::size_t kMostConditions = 1024;

VariableSet in_part(VariableSet set, VariableSet subproblem) {
  VariableSet renumbered;
  for (const int variable : set& subproblem)
    renumbered.insert((subproblem & VariableSet::first(variable)).size());
  return renumbered;
}

/// What the subproblem's variables determine by way of others: for each arrow, from the variables of the
/// subproblem that its inputs come from.
void add_derived_arrows(const Problem& problem, VariableSet subproblem, std::set<Arrow>& arrows) {
  std::vector<std::optional<VariableSet>> origins(problem.size());
  for (const int variable : subproblem) origins[variable] = VariableSet::of(variable);
  const auto origin_of = [&](VariableSet inputs) {
    VariableSet origin;
    for (const int input : inputs) {
      if (!origins[input]) return std::optional<VariableSet>();
      origin |= origins[input].value_or(VariableSet());
    }
    return std::optional(origin);
  };
  for (const Arrow& encoder : layout_of(problem.arrows, subproblem).encoders) {
    for (const int output : encoder.to) origins[output] = origin_of(encoder.from);
  }
  for (const Arrow& arrow : problem.arrows) {
    const std::optional<VariableSet> from = arrow.to.meets(subproblem) ? origin_of(arrow.from) : std::nullopt;
    if (from && !(arrow.to & subproblem).is_within(*from))
      arrows.insert({in_part(*from, subproblem), in_part(arrow.to - *from, subproblem)});
  }
}

/// By variable.
std::vector<VariableSet> ancestries(const Problem& problem) {
  std::vector<VariableSet> ancestry(problem.size());
  for (int i = 0; i < problem.size(); ++i) ancestry[i] = VariableSet::of(i);
  for (const Arrow& encoder : layout_of(problem.arrows, fixed_variables(problem)).encoders) {
    for (const int output : encoder.to) {
      for (const int input : encoder.from) ancestry[output] |= ancestry[input];
    }
  }
  return ancestry;
}

VariableSet union_over(const std::vector<VariableSet>& sets, VariableSet indices) {
  VariableSet all;
  for (const int i : indices) all |= sets[i];
  return all;
}

/// The variables of each decoder and constraint, with their ancestors if there is room for those.
std::vector<VariableSet> small_conditions(const Problem& problem, int size) {
  const std::vector<VariableSet> ancestry = ancestries(problem);
  std::vector<VariableSet> conditions;
  const auto add = [&](VariableSet named) {
    const VariableSet whole = union_over(ancestry, named);
    if (named.size() <= size && conditions.size() < kMostConditions)
      conditions.push_back(whole.size() <= size ? whole : named);
  };
  const VariableSet fixed = fixed_variables(problem);
  for (const Arrow& decoder : layout_of(problem.arrows, fixed).decoders) add(decoder.from | decoder.to);
  for (const Constraint& constraint : problem.constraints) {
    if (!constraint.variables().is_within(fixed)) add(constraint.variables());
  }
  return conditions;
}

}  // namespace

std::optional<std::pair<VariableSet, VariableSet>> independent_pair(const Constraint& constraint) {
  if (constraint.terms.size() != 3 || constraint.low != 0 || constraint.high != 0) return std::nullopt;
  std::array terms{constraint.terms[0], constraint.terms[1], constraint.terms[2]};
  std::ranges::sort(terms, {}, [](const Term& term) { return term.set.size(); });
  const auto& [a, b, both] = terms;
  if (a.set.meets(b.set) || (a.set | b.set) != both.set || a.coefficient != b.coefficient ||
      both.coefficient != -a.coefficient || a.coefficient == 0)
    return std::nullopt;
  return std::pair(a.set, b.set);
}

VariableSet in_whole(VariableSet set, VariableSet subproblem) {
  VariableSet whole;
  for (int index = 0; const int variable : subproblem) {
    if (set.contains(index++)) whole.insert(variable);
  }
  return whole;
}

VariableSet with_ancestors(const Problem& problem, VariableSet variables) {
  return union_over(ancestries(problem), variables);
}

Problem subproblem_of(const Problem& problem, VariableSet variables) {
  assert(problem.ranks.empty() && variables.is_within(problem.variables()));
  Problem subproblem{{.has_rounded_arrow = problem.has_rounded_arrow}, problem.field};
  std::set<Arrow> arrows;
  add_derived_arrows(problem, variables, arrows);
  subproblem.arrows.assign(arrows.begin(), arrows.end());

  std::set<std::pair<VariableSet, VariableSet>> pairs;
  for (Constraint constraint : problem.constraints) {
    if (const auto pair = independent_pair(constraint)) {
      // Subsets of two independent sets are independent.
      const VariableSet a = pair->first & variables;
      const VariableSet b = pair->second & variables;
      if (a.empty() || b.empty() || !pairs.emplace(a, b).second) continue;
      const std::int64_t sign = constraint.terms.front().coefficient > 0 ? 1 : -1;
      constraint.terms = {{a, sign}, {b, sign}, {a | b, -sign}};
    } else if (!constraint.variables().is_within(variables)) {
      // Some of a set of independent variables are independent.
      const VariableSet kept = independent_set(constraint).value_or(VariableSet()) & variables;
      if (kept.size() < 2) continue;
      subproblem.has_rounded_arrow = subproblem.has_rounded_arrow || constraint.has_constant();
      constraint = independence_of(kept);
    }
    for (Term& term : constraint.terms) term.set = in_part(term.set, variables);
    constraint.simplify();
    subproblem.constraints.push_back(std::move(constraint));
  }

  int total = 0;
  for (const int variable : variables)
    total += extent(subproblem.code_class.dims.emplace_back(problem.code_class.dims[variable])).high;
  const bool spans = closure(problem.arrows, variables) == problem.variables();
  subproblem.code_class.rank = {spans ? problem.code_class.rank.low : 0,
                                std::min(total, problem.code_class.rank.high)};
  subproblem.code_class.simple_size = {0, problem.code_class.simple_size.high};
  return subproblem;
}

std::vector<VariableSet> tight_subproblems(const Problem& problem, int size, const LimitCheck& check) {
  const std::vector<VariableSet> conditions = small_conditions(problem, size);
  std::set<std::pair<std::ptrdiff_t, VariableSet>> subproblems;
  for (VariableSet subproblem : std::span(conditions).first(std::min(kMostSeeds, conditions.size()))) {
    // Again and again, the condition that brings the fewest new variables.
    for (VariableSet best = subproblem; !best.empty(); subproblem |= best) {
      check(conditions.size());
      best = {};
      for (const VariableSet condition : conditions) {
        const VariableSet added = condition - subproblem;
        if (!added.empty() && condition.meets(subproblem) && subproblem.size() + added.size() <= size &&
            (best.empty() || added.size() < best.size()))
          best = added;
      }
    }
    subproblems.emplace(
        -std::ranges::count_if(conditions,
                               [&](VariableSet condition) { return condition.is_within(subproblem); }),
        subproblem);
  }
  std::vector<VariableSet> sorted;
  sorted.reserve(subproblems.size());
  for (const auto& [minus_conditions, subproblem] : subproblems) sorted.push_back(subproblem);
  return sorted;
}

}  // namespace clrp::presolve
