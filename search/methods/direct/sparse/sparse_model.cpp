#include "search/methods/direct/sparse/sparse_model.h"

#include <algorithm>

#include "search/methods/presolve/fixed_variables.h"

namespace clrp::direct {
namespace {

/// Pairing is quadratic, and long sums gain little from it.
constexpr std::size_t kMostPairedTerms = 64;

/// From the largest set down, each term takes the largest subset that has the opposite coefficient.
GainConstraint in_gains(const Constraint& constraint) {
  GainConstraint paired{{}, constraint.low, constraint.high, constraint.variables()};
  std::vector<Term> terms = constraint.terms;
  std::ranges::stable_sort(terms, {}, [](const Term& term) { return -term.set.size(); });
  for (auto term = terms.begin(); term != terms.end(); ++term) {
    if (term->coefficient == 0) continue;
    const auto is_partner = [&](const Term& other) {
      return other.coefficient == -term->coefficient && other.set.is_within(term->set);
    };
    const auto partner =
        terms.size() > kMostPairedTerms ? terms.end() : std::find_if(term + 1, terms.end(), is_partner);
    const VariableSet given = partner == terms.end() ? VariableSet() : partner->set;
    paired.gains.push_back({term->set - given, given, term->coefficient});
    if (partner != terms.end()) partner->coefficient = 0;
  }
  return paired;
}

}  // namespace

SparseModel::SparseModel(const Problem& problem, const LimitCheck& check)
    : problem_(&problem), fixed_(presolve::fixed_variables(problem)), variables_(problem.size()) {
  int fixed_rank = 0;
  int least_rank = 0;
  for (int i = 0; i < size(); ++i) {
    variables_[i].dims = extent(problem.code_class.dims[i]);
    fixed_rank += fixed_.contains(i) ? variables_[i].dims.low : 0;
    least_rank = std::max({least_rank, fixed_rank, variables_[i].dims.low});
  }

  for (const Arrow& arrow : problem.arrows) {
    if (!arrow.to.is_within(arrow.from)) arrows_.push_back({arrow.from, arrow.to - arrow.from});
  }
  for (int index = 0; index < std::ssize(arrows_); ++index) {
    check();
    for (const int input : arrows_[index].from) variables_[input].feeds.push_back(index);
    for (const int output : arrows_[index].to) variables_[output].follows.push_back(index);
  }

  // The variables that no arrow gives are a generating set, so their dimensions bound the rank.
  int most_rank = fixed_rank;
  for (VariableSet known = fixed_;;) {
    for (const Arrow& encoder : layout_of(arrows_, known).encoders) {
      for (const int output : encoder.to) order_.push_back(output);
      known |= encoder.to;
    }
    check(arrows_.size());
    if (known == problem.variables()) break;
    order_.push_back((problem.variables() - known).lowest());
    most_rank += variables_[order_.back()].dims.high;
    known.insert(order_.back());
  }
  most_rank = std::min(most_rank, problem.code_class.rank.high);
  columns_ = std::clamp(most_rank, 0, max_rank(problem.field->order()));
  is_clipped_ = columns_ < most_rank;

  for (const Constraint& constraint : problem.constraints) {
    check(constraint.terms.size());
    if (const auto set = presolve::independent_set(constraint); !set || !set->is_within(fixed_))
      constraints_.push_back(constraint);
  }
  if (problem.code_class.rank.low > least_rank)
    constraints_.push_back({{{problem.variables(), 1}}, problem.code_class.rank.low, Constraint::kUnbounded});
  for (int index = 0; index < std::ssize(constraints_); ++index) {
    check(constraints_[index].terms.size());
    for (const int named : gain_constraints_.emplace_back(in_gains(constraints_[index])).variables)
      variables_[named].constraints.push_back(index);
  }
}

}  // namespace clrp::direct
