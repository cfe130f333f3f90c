#include "search/methods/presolve/reduction.h"

#include <algorithm>
#include <cassert>

#include "core/algebra/coordinates.h"
#include "search/methods/presolve/fixed_variables.h"
#include "search/methods/presolve/subproblems.h"

namespace clrp::presolve {

Reduction::Reduction(const Problem& problem)
    : original_(&problem), reduced_(problem), fixed_(fixed_variables(problem)), kept_(problem.variables()) {
  const Range simple_size = problem.code_class.simple_size;
  if (simple_size.low > 0 || simple_size.high < problem.size() || !spans_all(problem, fixed_)) {
    component_variables_ = {kept_};
    components_.push_back(std::move(reduced_));
    return;
  }
  fill_and_forward();
  split();
}

void Reduction::fill_and_forward() {
  VariableSet plain = kept_ - fixed_;
  for (const Constraint& constraint : reduced_.constraints) plain -= constraint.variables();
  VariableSet given;
  for (const Arrow& arrow : reduced_.arrows) {
    plain -= given & (arrow.to - arrow.from);
    given |= arrow.to - arrow.from;
  }

  std::vector<DimSet>& dims = reduced_.code_class.dims;
  std::vector<VariableSet> stands_for(reduced_.size());
  for (const int variable : kept_) stands_for[variable] = VariableSet::of(variable);
  for (const Arrow& encoder : layout_of(original_->arrows, fixed_).encoders) {
    VariableSet inputs;
    for (const int input : encoder.from) inputs |= stands_for[input];
    Range span;
    int fixed_rank = 0;
    for (const int input : inputs) {
      const Range own = extent(dims[input]);
      fixed_rank += fixed_.contains(input) ? own.low : 0;
      span = {std::max({span.low, own.low, fixed_rank}), span.high + own.high};
    }
    span.high = std::min(span.high, reduced_.code_class.rank.high);
    for (const int edge : encoder.to) {
      const bool takes_any_sum = span.low <= span.high &&
                                 (dims_between(span.low, span.high) & ~dims[edge]).none() &&
                                 span.high <= kMaxRank;
      const bool is_copy = inputs.size() == 1 && dims[edge].count() == 1 && dims[edge] == dims[*inputs];
      if (is_copy || (plain.contains(edge) && takes_any_sum)) {
        substitute(edge, stands_for[edge] = inputs);
      } else if (const DimSet reached = dims[edge] & dims_between(0, span.low);
                 plain.contains(edge) && reached.any()) {
        dims[edge] &= dims_between(extent(reached).high, kMaxRank);
      }
    }
  }
  std::erase_if(reduced_.arrows, [](const Arrow& arrow) { return arrow.to.is_within(arrow.from); });
}

void Reduction::substitute(int variable, VariableSet inputs) {
  const auto replace = [&](VariableSet& set) {
    set = set.contains(variable) ? set.without(variable) | inputs : set;
  };
  for (Arrow& arrow : reduced_.arrows) {
    replace(arrow.from);
    replace(arrow.to);
    arrow.to -= arrow.from;
  }
  for (Constraint& constraint : reduced_.constraints) {
    for (Term& term : constraint.terms) replace(term.set);
    constraint.simplify();
  }
  forwarded_.push_back({inputs, VariableSet::of(variable)});
  kept_.erase(variable);
}

void Reduction::split() {
  std::vector<VariableSet>& groups = component_variables_;
  const auto join = [&](VariableSet named) {
    VariableSet joined = named - fixed_;
    if (joined.empty() ||
        std::ranges::any_of(groups, [&](VariableSet group) { return joined.is_within(group); }))
      return;
    for (const VariableSet group : groups) joined |= group.meets(joined) ? group : VariableSet();
    std::erase_if(groups, [&](VariableSet group) { return group.meets(joined); });
    groups.push_back(joined);
  };
  for (const Arrow& arrow : reduced_.arrows) {
    for (const int output : arrow.to) join(arrow.from.with(output));
  }
  for (const Constraint& constraint : reduced_.constraints) join(constraint.variables());
  if (groups.empty()) groups.emplace_back();
  std::ranges::sort(groups, {}, [](VariableSet group) { return std::pair(group.size(), group); });

  for (VariableSet& group : groups) {
    group |= fixed_;
    // Only its own arrows: those of the others would say nothing new of it.
    Problem own = reduced_;
    for (Arrow& arrow : own.arrows) arrow.to &= arrow.from.is_within(group) ? group : VariableSet();
    Problem& component = components_.emplace_back(subproblem_of(own, group));
    component.code_class.rank = reduced_.code_class.rank;
  }
}

Arrangement Reduction::combined(const std::vector<Arrangement>& codes) const {
  assert(codes.size() == components_.size());
  if (forwarded_.empty() && codes.size() == 1) return codes.front();
  // In a basis drawn from the fixed variables, those are the same unit vectors in every component.
  std::vector<Matrix> bases(original_->size());
  int rank = 0;
  for (std::size_t i = 0; i < codes.size(); ++i) {
    const VariableSet variables = component_variables_[i];
    std::vector<int> order;
    Arrangement fixed_first(codes[i].field(), codes[i].ambient());
    for (const VariableSet some : {fixed_, variables - fixed_}) {
      for (const int variable : some) {
        order.push_back(variable);
        fixed_first.push_back(codes[i][(variables & VariableSet::first(variable)).size()]);
      }
    }
    const Arrangement standard = in_standard_basis(fixed_first);
    for (int j = 0; j < standard.size(); ++j) bases[order[j]] = standard[j].basis();
    rank = standard.ambient();
  }
  for (const Arrow& forwarded : forwarded_) {
    for (const int input : forwarded.from)
      std::ranges::copy(bases[input], std::back_inserter(bases[*forwarded.to]));
  }
  return {*original_->field, rank, bases};
}

VariableSet Reduction::core_of(std::size_t component, VariableSet core) const {
  const VariableSet variables = component_variables_[component];
  VariableSet whole = core.empty() ? variables : in_whole(core, variables);
  if (!spans_all(*original_, fixed_)) return whole;
  // Filling an edge relied on its inputs, and the conditions on a forwarded one have moved to its inputs.
  whole = with_ancestors(*original_, whole);
  for (const Arrow& forwarded : forwarded_)
    whole |= forwarded.from.is_within(whole) ? forwarded.to : VariableSet();
  return with_ancestors(*original_, whole);
}

}  // namespace clrp::presolve
