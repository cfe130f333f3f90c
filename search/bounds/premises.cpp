#include "search/bounds/premises.h"

#include <algorithm>

#include "clrp/error.h"

namespace clrp::bounds {
namespace {

void add_both_sides(const Constraint& constraint, std::vector<Inequality>& facts) {
  if (constraint.low > -Constraint::kUnbounded) facts.push_back({constraint.terms, 0, constraint.low});
  if (constraint.high == Constraint::kUnbounded) return;
  facts.push_back({constraint.terms, 0, -constraint.high});
  for (Term& term : facts.back().terms) term.coefficient = -term.coefficient;
}

std::vector<Inequality> constraints_of(const Problem& problem) {
  std::vector<Inequality> facts;
  for (const Constraint& constraint : problem.constraints) add_both_sides(constraint, facts);
  return facts;
}

/// The field and the class are placeholders.
Problem scalable_problem(const Statement& statement) {
  const auto has_constant = [](const Constraint& constraint) {
    return (constraint.low != 0 && constraint.low != -Constraint::kUnbounded) ||
           (constraint.high != 0 && constraint.high != Constraint::kUnbounded);
  };
  if (!statement.ranks.empty() || std::ranges::any_of(statement.constraints, has_constant)) {
    throw InputError("rates can be scaled only if no constraint has a constant, and no rank is given");
  }
  return make_problem(statement, Field::of(2), {.singletons = {0}});
}

Subset image_of(const std::vector<int>& image, Subset set) {
  Subset result = 0;
  for (const int i : Members(set)) result |= singleton(image[i]);
  return result;
}

}  // namespace

Premises::Premises(const Problem& problem, std::vector<Inequality> facts)
    : size_(problem.size()), arrows_(problem.arrows), sets_(size_, arrows_), facts_(std::move(facts)) {
  closed_facts_.reserve(facts_.size());
  for (const Inequality& fact : facts_) closed_facts_.push_back(closed(fact));
  std::ranges::sort(closed_facts_);
  closed_facts_.erase(std::ranges::unique(closed_facts_).begin(), closed_facts_.end());
}

Premises Premises::of(const Problem& problem) {
  std::vector<Inequality> facts = constraints_of(problem);
  const auto add_range = [&](Subset set, Range range) {
    add_both_sides({{{set, 1}}, range.low, range.high}, facts);
  };
  for (int i = 0; i < problem.size(); ++i) add_range(singleton(i), extent(problem.code_class.dims[i]));
  add_range(problem.all(), problem.code_class.rank);
  for (Subset set = 1; set < problem.ranks.size(); ++set)
    add_range(set, {problem.ranks[set], problem.ranks[set]});
  return {problem, std::move(facts)};
}

Premises Premises::scalable(const Statement& statement) {
  const Problem problem = scalable_problem(statement);
  return {problem, constraints_of(problem)};
}

Premises Premises::for_ratio(const Statement& statement) {
  if (statement.messages() == 0) throw InputError("only an access structure or a network has a ratio");
  const Problem problem = scalable_problem(statement);
  std::vector<Inequality> facts = constraints_of(problem);
  for (int i = 0; i < statement.size(); ++i) {
    if (i < statement.messages()) {
      add_both_sides({{{singleton(i), 1}}, 1, 1}, facts);
    } else {
      facts.push_back({{{singleton(i), -1}}, 1, 0});
    }
  }
  return {problem, std::move(facts)};
}

Premises Premises::without_ratio() const {
  Premises fewer = *this;
  for (auto* facts : {&fewer.facts_, &fewer.closed_facts_})
    std::erase_if(*facts, [](const Inequality& fact) { return fact.t != 0; });
  return fewer;
}

Inequality Premises::closed(const Inequality& inequality) const {
  Constraint sum{inequality.terms};
  for (Term& term : sum.terms) term.set = sets_.id(term.set) == 0 ? 0 : sets_.set(sets_.id(term.set));
  sum.simplify();
  return {std::move(sum.terms), inequality.t, inequality.bound};
}

bool Premises::includes(const Inequality& fact) const {
  return std::ranges::binary_search(closed_facts_, closed(fact));
}

bool Premises::is_kept_by(const std::vector<int>& image) const {
  for (ClosedSets::Id id = 0; id < sets_.count(); ++id) {
    const Subset moved = image_of(image, sets_.set(id));
    if (sets_.set(sets_.id(moved)) != moved) return false;
  }
  return std::ranges::all_of(closed_facts_, [&](Inequality fact) {
    for (Term& term : fact.terms) term.set = image_of(image, term.set);
    return includes(fact);
  });
}

std::vector<ClosedSets::Id> orbit_leaders(const ClosedSets& sets,
                                          const std::vector<std::vector<int>>& permutations) {
  std::vector<ClosedSets::Id> leaders(sets.count(), sets.count());
  for (ClosedSets::Id first = 0; first < sets.count(); ++first) {
    for (std::vector<ClosedSets::Id> pending{first}; !pending.empty();) {
      const ClosedSets::Id id = pending.back();
      pending.pop_back();
      if (leaders[id] != sets.count()) continue;
      leaders[id] = first;
      for (const std::vector<int>& image : permutations)
        pending.push_back(sets.id(image_of(image, sets.set(id))));
    }
  }
  return leaders;
}

}  // namespace clrp::bounds
