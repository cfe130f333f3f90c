#include "search/methods/direct/sparse/local_search.h"

#include <algorithm>

#include "core/problem/code_check.h"
#include "search/machinery/walk/restarts.h"
#include "search/machinery/walk/settings.h"

namespace clrp::direct {
namespace {

/// For each variable, in the shortest round.
constexpr std::uint64_t kMovesPerVariable = 200;
/// For each condition: the weights are halved after this many were raised.
constexpr std::uint64_t kRaisesPerHalving = 10;
constexpr int kTriesToGain = 4;

}  // namespace

template <class Rows>
LocalSearch<Rows>::LocalSearch(const SparseModel& model, const Rows& ops, std::uint64_t seed)
    : model_(&model),
      ops_(ops),
      random_(seed),
      arrow_count_(static_cast<int>(model.arrows().size())),
      set_ranks_(model),
      subspaces_(model.size()),
      lacks_(model.arrows().size() + model.constraints().size()),
      places_(lacks_.size()) {
  std::size_t most_wishes = 0;
  for (int i = 0; i < model.size(); ++i)
    most_wishes = std::max(most_wishes, model.variable(i).feeds.size() + model.variable(i).follows.size());
  wishes_.resize(most_wishes + 1);
}

template <class Rows>
std::optional<Arrangement> LocalSearch<Rows>::run(Work work, Work& spent) {
  const auto steps = static_cast<std::uint64_t>(work / kWorkPerStep);
  std::optional<Arrangement> code;
  for (steps_ = 0; steps_ < steps && !code; --moves_left_) {
    if (moves_left_ == 0) restart();
    if (!failing_.empty()) {
      move();
    } else if (code = solution(); !code) {
      // Only the number of distinct subspaces can be wrong, and no move aims at that.
      moves_left_ = 1;
      steps_ += static_cast<std::uint64_t>(model_->size()) * model_->size();
    }
  }
  spent += kWorkPerStep * static_cast<double>(steps_);
  return code;
}

template <class Rows>
std::optional<Arrangement> LocalSearch<Rows>::solution() const {
  Arrangement code(ops_.field(), model_->columns());
  for (int i = 0; i < model_->size(); ++i) {
    Echelon<Rows> span;
    add_spans(VariableSet::of(i), span);
    code.push_back(Subspace(ops_, model_->columns(), span));
  }
  return is_solution(model_->problem(), code) ? std::optional(std::move(code)) : std::nullopt;
}

template <class Rows>
void LocalSearch<Rows>::restart() {
  moves_left_ = kMovesPerVariable * model_->size() * walk::luby(++rounds_);
  prefers_sparse_ = rounds_ % 2 == 0;
  weights_.assign(lacks_.size(), 1);
  int least_rank = model_->problem().code_class.rank.low;
  int fixed_rank = 0;
  for (int i = 0; i < model_->size(); ++i) {
    Basis<Rows> units;
    while (model_->fixed().contains(i) && units.dim() < model_->variable(i).dims.low)
      units.push_back(Rows::unit(fixed_rank++));
    assign(i, units);
    least_rank = std::max({least_rank, fixed_rank, model_->variable(i).dims.low});
  }
  // Where the rank is free, small ones get most of the rounds.
  const int spare = model_->columns() - least_rank;
  ambient_ = {};
  for (int rank = least_rank + random_.below(1 + random_.below(spare + 1)); ambient_.dim() < rank;)
    ambient_.push_back(Rows::unit(ambient_.dim()));

  // Each variable starts inside its encoder's span, with no regard for the sinks.
  VariableSet known = model_->fixed();
  for (const int variable : model_->order()) {
    wish_order_.clear();
    for (const int number : model_->variable(variable).follows) {
      if (model_->arrows()[number].from.is_within(known))
        add_spans(model_->arrows()[number].from, new_wish(1).goal);
    }
    assign(variable, rebuilt(variable));
    known.insert(variable);
  }
  for (int condition = 0; condition < std::ssize(lacks_); ++condition)
    set_lack(condition, lack_of(condition));
}

template <class Rows>
void LocalSearch<Rows>::add_spans(VariableSet set, Echelon<Rows>& sum) const {
  for (const int variable : set) {
    for (const Row& row : subspaces_[variable].rows()) sum.add(ops_, row);
  }
}

template <class Rows>
void LocalSearch<Rows>::assign(int variable, const Basis<Rows>& subspace) {
  subspaces_[variable] = subspace;
  if (model_->variable(variable).constraints.empty()) return;
  Basis<Rows> padded = subspace;
  while (padded.dim() < std::min(model_->variable(variable).dims.high, model_->columns()))
    padded.push_back(Row{});
  steps_ += set_ranks_.update(variable, padded.rows());
}

template <class Rows>
int LocalSearch<Rows>::lack_of(int condition) {
  if (condition >= arrow_count_) {
    const Constraint& constraint = model_->constraints()[condition - arrow_count_];
    const std::int64_t value = set_ranks_.value(condition - arrow_count_);
    steps_ += constraint.terms.size() / 64;
    return static_cast<int>(
        std::clamp<std::int64_t>(std::max(constraint.low - value, value - constraint.high), 0, 1 << 20));
  }
  ++steps_;
  Echelon<Rows> sum;
  add_spans(model_->arrows()[condition].from, sum);
  const int held = sum.dim();
  add_spans(model_->arrows()[condition].to, sum);
  return sum.dim() - held;
}

template <class Rows>
void LocalSearch<Rows>::set_lack(int condition, int lack) {
  const int before = std::exchange(lacks_[condition], lack);
  if (before == 0 && lack > 0) {
    places_[condition] = static_cast<int>(failing_.size());
    failing_.push_back(condition);
  } else if (before > 0 && lack == 0) {
    places_[failing_.back()] = places_[condition];
    failing_[places_[condition]] = failing_.back();
    failing_.pop_back();
  }
}

/// -1 if all of its variables are fixed.
template <class Rows>
int LocalSearch<Rows>::pick_variable(int condition) {
  VariableSet choices;
  if (condition >= arrow_count_) {
    choices = model_->gain_constraints()[condition - arrow_count_].variables;
  } else {
    const Arrow& arrow = model_->arrows()[condition];
    choices = arrow.from | arrow.to;
  }
  choices -= model_->fixed();
  if (choices.empty()) return -1;
  for (int skipped = random_.below(choices.size()); skipped > 0; --skipped) ++choices;
  return *choices;
}

template <class Rows>
typename LocalSearch<Rows>::Wish& LocalSearch<Rows>::new_wish(std::uint64_t priority) {
  Wish& wish = wishes_[wish_order_.size()];
  wish.goal.clear();
  wish.held.clear();
  wish.has_goal = true;
  wish.must_gain = false;
  wish.arrow = -1;
  wish.priority = priority;
  wish_order_.push_back(&wish);
  return wish;
}

/// One term of the constraint that would mend it: the rest of its set is to be avoided, or stayed in.
template <class Rows>
void LocalSearch<Rows>::wish_for_constraint(int variable, int constraint) {
  const Constraint& own = model_->constraints()[constraint];
  const bool is_too_low = set_ranks_.value(constraint) < own.low;
  const Term* chosen = nullptr;
  std::size_t seen = 0;
  for (const Term& term : own.terms) {
    if (term.set.contains(variable) && term.set.size() > 1 && random_.one_in(++seen)) chosen = &term;
  }
  if (chosen == nullptr) return;
  Wish& wish = new_wish(std::uint64_t{weights_[arrow_count_ + constraint]} * (1 + random_.below(512)));
  wish.must_gain = is_too_low == (chosen->coefficient > 0);
  wish.has_goal = !wish.must_gain;
  add_spans(chosen->set.without(variable), wish.must_gain ? wish.held : wish.goal);
}

template <class Rows>
void LocalSearch<Rows>::collect_wishes(int variable, int focus) {
  wish_order_.clear();
  const auto priority_of = [&](int arrow) {
    return std::uint64_t{weights_[arrow]} * (128 + random_.below(256)) * (arrow == focus ? 2 : 1);
  };
  for (const int number : model_->variable(variable).follows)
    add_spans(model_->arrows()[number].from, new_wish(priority_of(number)).goal);
  for (const int number : model_->variable(variable).feeds) {
    const Arrow& arrow = model_->arrows()[number];
    Wish& wish = new_wish(priority_of(number));
    wish.must_gain = true;
    wish.arrow = number;
    add_spans(arrow.from.without(variable), wish.held);
    wish.goal = wish.held;
    add_spans(arrow.to, wish.goal);
  }
  if (focus >= arrow_count_) wish_for_constraint(variable, focus - arrow_count_);
  steps_ += wish_order_.size();
  std::ranges::sort(wish_order_, [](const Wish* a, const Wish* b) {
    return std::tie(a->priority, a) > std::tie(b->priority, b);
  });
}

template <class Rows>
typename Rows::Row LocalSearch<Rows>::random_vector(const Basis<Rows>& space, bool is_sparse) {
  if (is_sparse) return space.rows()[random_.below(space.dim())];
  Row vector{};
  for (const Row& row : space.rows())
    ops_.add_multiple(vector, static_cast<Element>(random_.below(ops_.order())), row);
  return vector;
}

template <class Rows>
std::optional<typename Rows::Row> LocalSearch<Rows>::next_vector(Basis<Rows> space, const Echelon<Rows>& own,
                                                                 const Basis<Rows>& preferred,
                                                                 bool is_optional) {
  // A witness is a vector of the space that gains for every wish granted so far.
  std::array<const Echelon<Rows>*, 64> avoided{&own};
  std::size_t count = 1;
  const auto gains = [&](const Row& vector) {
    return std::none_of(avoided.begin(), avoided.begin() + count,
                        [&](const Echelon<Rows>* held) { return lies_in(ops_, {&vector, 1}, *held); });
  };
  const auto witness_in = [&](const Basis<Rows>& part) -> std::optional<Row> {
    if (part.dim() == 0 || lies_in(ops_, part.rows(), *avoided[count - 1])) return std::nullopt;
    for (int tries = 0; tries < kTriesToGain + std::min(static_cast<int>(count), 8); ++tries) {
      const Row vector = part.dim() == 1 ? part.rows()[0] : random_vector(part, prefers_sparse_ && tries < 2);
      if (gains(vector)) return vector;
      if (part.dim() == 1) return std::nullopt;
    }
    const auto found = std::ranges::find_if(part.rows(), gains);
    return found == part.rows().end() ? std::nullopt : std::optional(*found);
  };

  std::optional<Row> witness;
  bool has_broken_encoder = false;
  for (const Wish* wish : wish_order_) {
    if (wish->must_gain &&
        ((wish->has_goal && wish->goal.dim() == wish->held.dim()) || count == avoided.size()))
      continue;
    ++steps_;
    const Basis<Rows> part = wish->has_goal ? intersection(ops_, space.rows(), wish->goal) : space;
    if (wish->must_gain) avoided[count++] = &wish->held;
    if (const std::optional<Row> found = witness_in(part)) {
      witness = found;
      space = part;
    } else if (wish->must_gain) {
      --count;
    } else {
      has_broken_encoder = true;
    }
  }
  if (is_optional && has_broken_encoder && count == 1) return std::nullopt;
  const auto kept = std::ranges::find_if(preferred.rows(), [&](const Row& row) {
    Echelon<Rows> span;
    if (!gains(row)) return false;
    for (const Row& member : space.rows()) span.add(ops_, member);
    return lies_in(ops_, {&row, 1}, span);
  });
  if (kept != preferred.rows().end()) return *kept;
  return witness ? witness : witness_in(space);
}

template <class Rows>
Basis<Rows> LocalSearch<Rows>::rebuilt(int variable) {
  const DimSet& allowed = model_->problem().code_class.dims[variable];
  const Basis<Rows>& old = subspaces_[variable];
  int dim = std::min(model_->variable(variable).dims.high, ambient_.dim());
  // Arrows want as much as they can get, but a constraint may want less.
  if (!model_->variable(variable).constraints.empty())
    dim = old.dim() > 0 && !random_.one_in(4) ? old.dim() : random_.below(dim + 1);
  while (dim > model_->variable(variable).dims.low && !allowed[dim]) --dim;
  dim = std::max(dim, model_->variable(variable).dims.low);

  // All but the last few vectors come from the old subspace, those that help most first.
  const int kept = old.dim() < 2 || random_.one_in(4) ? 0 : old.dim() - 1 - (random_.one_in(4) ? 1 : 0);
  const Basis<Rows> preferred = random_.one_in(2) ? old : Basis<Rows>();
  Basis<Rows> subspace;
  Echelon<Rows> own;
  while (subspace.dim() < dim) {
    const bool is_kept = subspace.dim() < kept;
    const std::optional<Row> vector =
        next_vector(is_kept ? old : ambient_, own, preferred, allowed[subspace.dim()] && !is_kept);
    if (!vector) break;
    subspace.push_back(*vector);
    own.add(ops_, *vector);
    for (Wish* wish : wish_order_) {
      if (!wish->must_gain) continue;
      wish->held.add(ops_, *vector);
      wish->goal.add(ops_, *vector);
    }
  }
  return subspace;
}

template <class Rows>
void LocalSearch<Rows>::move() {
  ++steps_;
  const int focus = failing_[random_.below(failing_.size())];
  const int variable = pick_variable(focus);
  if (variable < 0) return;
  collect_wishes(variable, focus);
  const Basis<Rows> old = subspaces_[variable];
  assign(variable, rebuilt(variable));

  new_lacks_.clear();
  for (const Wish* wish : wish_order_) {
    if (wish->arrow >= 0) new_lacks_.emplace_back(wish->arrow, wish->goal.dim() - wish->held.dim());
  }
  for (const int arrow : model_->variable(variable).follows) new_lacks_.emplace_back(arrow, lack_of(arrow));
  for (const int constraint : model_->variable(variable).constraints)
    new_lacks_.emplace_back(arrow_count_ + constraint, lack_of(arrow_count_ + constraint));
  steps_ += model_->variable(variable).constraints.size() / 16;
  std::int64_t change = 0;
  for (const auto& [condition, lack] : new_lacks_)
    change += std::int64_t{weights_[condition]} * (lack - lacks_[condition]);

  if (change > 0) {
    assign(variable, old);
  } else {
    for (const auto& [condition, lack] : new_lacks_) set_lack(condition, lack);
  }
  if (change < 0 || lacks_[focus] == 0 || !random_.one_in(2)) return;
  ++weights_[focus];
  if (++raises_ % (kRaisesPerHalving * weights_.size()) != 0) return;
  for (std::uint32_t& weight : weights_) weight = (weight + 1) / 2;
}

CLRP_INSTANTIATE_FOR_ROWS(LocalSearch);

}  // namespace clrp::direct
