#include "search/machinery/ranks/rank_model.h"

#include <algorithm>

namespace clrp {

RankModel::RankModel(const Problem& problem, const LimitCheck& check)
    : problem_(&problem),
      sets_(problem.size(), problem.ranks.empty() ? std::span(problem.arrows) : std::span<const Arrow>()) {
  if (is_rank_vector()) return;

  constraints_.reserve(problem.constraints.size());
  for (const Constraint& constraint : problem.constraints) {
    check(constraint.terms.size());
    constraints_.push_back(closed(constraint));
  }
  std::ranges::sort(constraints_);
  constraints_.erase(std::ranges::unique(constraints_).begin(), constraints_.end());

  below_.build(sets_.count(), [&](auto add) {
    for (ClosedSets::Id id = 0; id < sets_.count(); ++id) {
      check();
      const Subset set = sets_.set(id);
      for (const int added : Members(sets_.all() & ~set)) add(sets_.id(set | singleton(added)), id);
    }
  });
  watchers_.build(sets_.count(), [&](auto add) {
    for (std::uint32_t index = 0; index < constraints_.size(); ++index) {
      check(constraints_[index].terms.size());
      for (const Term& term : constraints_[index].terms) add(sets_.id(term.set), index);
    }
  });
}

Constraint RankModel::closed(Constraint constraint) const {
  for (Term& term : constraint.terms) term.set = sets_.set(sets_.id(term.set));
  constraint.simplify();
  // An equation and its negation should look the same.
  if (!constraint.terms.empty() && constraint.terms.back().coefficient < 0) {
    for (Term& term : constraint.terms) term.coefficient = -term.coefficient;
    constraint = {std::move(constraint.terms), -constraint.high, -constraint.low};
  }
  return constraint;
}

}  // namespace clrp
