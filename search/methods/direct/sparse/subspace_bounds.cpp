#include "search/methods/direct/sparse/subspace_bounds.h"

#include <algorithm>

namespace clrp::direct {

template <class Rows>
SubspaceBounds<Rows>::SubspaceBounds(const SparseModel& model, const Rows& ops,
                                     const DirectSettings& settings)
    : model_(&model),
      ops_(ops),
      settings_(&settings),
      variables_(model.size()),
      is_due_(model.arrows().size()) {}

template <class Rows>
bool SubspaceBounds<Rows>::start() {
  Echelon<Rows> everything;
  for (int column = 0; column < model_->columns(); ++column) everything.add(ops_, Rows::unit(column));
  saved_.clear();
  rank_ = 0;
  const VariableSet all = model_->problem().variables();
  for (const int i : all) {
    Variable& variable = variables_[i] = {{}, everything, model_->variable(i).dims};
    const int least_rank = (model_->fixed().contains(i) ? rank_ : 0) + variable.dims.low;
    if (variable.dims.low > variable.dims.high || least_rank > model_->columns()) return fail({}, all);
    if (!model_->fixed().contains(i)) continue;
    while (variable.room() > 0) variable.lower.add(ops_, Rows::unit(rank_++));
    variable.upper = variable.lower;
    variable.is_begun = true;
  }
  for (const int i : all) wake(i);
  const auto holds = [&](const GainConstraint& constraint) { return apply_gains(constraint); };
  const auto is_met = [&](const Arrow& arrow) {
    return apply_demand(arrow) && (!arrow.from.empty() || apply_supply(arrow));
  };
  return std::ranges::all_of(model_->gain_constraints(), holds) &&
         std::ranges::all_of(model_->arrows(), is_met) && propagate();
}

template <class Rows>
typename SubspaceBounds<Rows>::Variable& SubspaceBounds<Rows>::change(int variable) {
  saved_.push_back({variable, rank_, variables_[variable]});
  return variables_[variable];
}

template <class Rows>
void SubspaceBounds<Rows>::undo(std::size_t mark) {
  for (; saved_.size() > mark; saved_.pop_back()) {
    variables_[saved_.back().variable] = saved_.back().state;
    rank_ = saved_.back().rank;
  }
}

template <class Rows>
bool SubspaceBounds<Rows>::begin(int index, int dim, int outside) {
  Variable& variable = change(index);
  variable.dims = {dim, dim};
  variable.is_begun = true;
  variable.cause.assumed.insert(index);
  for (int i = 0; i < outside; ++i) variable.lower.add(ops_, Rows::unit(rank_++));
  // An upper space is made of sums and intersections of chosen vectors, so it lies in their span or is
  // everything.
  if (variable.upper.dim() == model_->columns() && rank_ < model_->columns()) {
    variable.upper.clear();
    for (int column = 0; column < rank_; ++column) variable.upper.add(ops_, Rows::unit(column));
  }
  return settle(index);
}

template <class Rows>
bool SubspaceBounds<Rows>::add(int index, const Row& vector) {
  change(index).lower.add(ops_, vector);
  return settle(index);
}

template <class Rows>
bool SubspaceBounds<Rows>::settle(int index) {
  Variable& variable = variables_[index];
  if (variable.is_placed()) {
    variable.upper = variable.lower;
    variable.cause = {VariableSet::of(index)};
  }
  // The demands are the likeliest to fail, and the cheapest.
  const SparseModel::Variable& links = model_->variable(index);
  for (const std::vector<int>* arrows : {&links.feeds, &links.follows}) {
    for (const int arrow : *arrows) {
      if (!apply_demand(model_->arrows()[arrow])) return false;
    }
  }
  for (const int constraint : links.constraints) {
    if (!apply_gains(model_->gain_constraints()[constraint])) return false;
  }
  wake(index);
  return propagate();
}

template <class Rows>
void SubspaceBounds<Rows>::wake(int variable) {
  for (const int arrow : model_->variable(variable).feeds) {
    if (std::exchange(is_due_[arrow], 1) == 0) due_.push_back(arrow);
  }
}

template <class Rows>
bool SubspaceBounds<Rows>::propagate() {
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile
  for (std::size_t next = 0; next < due_.size(); ++next) {
    is_due_[due_[next]] = 0;
    if (!apply_supply(model_->arrows()[due_[next]])) return false;
  }
  due_.clear();
  return true;
}

template <class Rows>
bool SubspaceBounds<Rows>::fail(Cause cause, VariableSet culprits) {
  for (const int arrow : due_) is_due_[arrow] = 0;
  due_.clear();
  failure_ = cause |= {{}, culprits};
  failure_.assumed -= model_->fixed();
  culprits_ = culprits;
  return false;
}

template <class Rows>
bool SubspaceBounds<Rows>::restrict_to(int index, const Echelon<Rows>& space, const Cause& cause,
                                       VariableSet culprits) {
  const Variable& known = variables_[index];
  if (lies_in(ops_, known.upper.rows(), space)) return true;
  if (!lies_in(ops_, known.lower.rows(), space))
    return fail(Cause(cause) |= {VariableSet::of(index)}, culprits);
  const Basis<Rows> inside = intersection(ops_, known.upper.rows(), space);
  // If the space lay in the old upper space, that one plays no part any more.
  Cause both = cause;
  both |= {{}, culprits};
  if (inside.dim() < space.dim() || known.is_begun) both |= known.cause;
  if (inside.dim() < known.dims.low) return fail(both, culprits);
  Variable& variable = change(index);
  variable.upper.clear();
  for (const Row& row : inside.rows()) variable.upper.add(ops_, row);
  variable.cause = both;
  wake(index);
  steps_ += 2;
  return true;
}

template <class Rows>
bool SubspaceBounds<Rows>::apply_supply(const Arrow& arrow) {
  ++steps_;
  Echelon<Rows> sum;
  Cause cause;
  for (const int input : arrow.from) {
    const Variable& variable = variables_[input];
    if (!settings_->upper_spaces && !variable.is_placed()) return true;
    if (sum.dim() == 0) {
      sum = variable.upper;
    } else {
      for (const Row& row : variable.upper.rows()) sum.add(ops_, row);
    }
    if (sum.dim() == model_->columns()) return true;
    cause |= variable.cause;
  }
  for (const int output : arrow.to) {
    if (!restrict_to(output, sum, cause, arrow.from.with(output))) return false;
  }
  return true;
}

template <class Rows>
void SubspaceBounds<Rows>::add_lower_spaces(VariableSet set, Echelon<Rows>& sum, Cause& cause) const {
  for (const int index : set) {
    if (!variables_[index].is_begun) continue;
    cause.assumed.insert(index);
    for (const Row& row : variables_[index].lower.rows()) sum.add(ops_, row);
  }
}

template <class Rows>
bool SubspaceBounds<Rows>::apply_demand(const Arrow& arrow) {
  if (!settings_->demands) return true;
  int room = 0;
  int wanted = 0;
  for (const int input : arrow.from) room += variables_[input].room();
  for (const int output : arrow.to) wanted += variables_[output].lower.dim();
  if (wanted == 0 || wanted < room) return true;

  ++steps_;
  Echelon<Rows> sum;
  Cause cause;
  add_lower_spaces(arrow.from, sum, cause);
  const int held = sum.dim();
  VariableSet named = arrow.from;
  // Only the outputs that add to the lack are blamed for it.
  for (const int output : arrow.to) {
    const int before = sum.dim();
    for (const Row& row : variables_[output].lower.rows()) sum.add(ops_, row);
    if (sum.dim() == before) continue;
    cause.assumed.insert(output);
    named.insert(output);
    if (sum.dim() - held > room) return fail(cause, named);
  }
  if (room == 0 || sum.dim() - held < room) return true;
  for (const int input : arrow.from) {
    if (variables_[input].room() > 0 && !restrict_to(input, sum, cause, named)) return false;
  }
  return true;
}

template <class Rows>
Range SubspaceBounds<Rows>::range_of(const Gain& gain, Cause& cause) const {
  Echelon<Rows> sum;
  add_lower_spaces(gain.given, sum, cause);
  const int held = sum.dim();
  add_lower_spaces(gain.added, sum, cause);
  Range range{sum.dim() - held, sum.dim() - held};
  // A vector that joins the given side takes at most one from the gain, and one on the other adds at most
  // one.
  int given_room = 0;
  int largest = 0;
  for (const int i : gain.given) given_room += variables_[i].room();
  for (const int i : gain.added) {
    range.high += variables_[i].room();
    largest = std::max(largest, variables_[i].dims.low);
  }
  return {std::max({0, range.low - given_room, largest - held - given_room}),
          std::min(range.high, model_->columns() - held)};
}

template <class Rows>
bool SubspaceBounds<Rows>::apply_gains(const GainConstraint& constraint) {
  steps_ += constraint.gains.size();
  Cause cause;
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const Gain& gain : constraint.gains) {
    const Range range = range_of(gain, cause);
    least += gain.coefficient * (gain.coefficient > 0 ? range.low : range.high);
    most += gain.coefficient * (gain.coefficient > 0 ? range.high : range.low);
  }
  return (most >= constraint.low && least <= constraint.high) || fail(cause, constraint.variables);
}

CLRP_INSTANTIATE_FOR_ROWS(SubspaceBounds);

}  // namespace clrp::direct
