#include "search/machinery/ranks/propagator.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace clrp {

Propagator::Propagator(const RankModel& model, const RunControl& control, bool use_shannon)
    : model_(&model), control_(&control), use_shannon_(use_shannon) {
  if (model.is_rank_vector()) return;
  has_changed_.resize(model.sets().count());
  urgency_.resize(model.sets().count());
  is_due_.resize(model.constraints().size());
}

std::optional<Intervals> Propagator::given_ranks() const {
  const Problem& problem = model_->problem();
  const auto rank_of = [&](VariableSet set) { return problem.ranks[set.mask()]; };
  bool holds = problem.code_class.rank.contains(problem.ranks.back());
  for (int i = 0; i < problem.size(); ++i) holds = holds && problem.code_class.dims[i][rank_of(singleton(i))];
  for (const Arrow& arrow : problem.arrows)
    holds = holds && rank_of(arrow.from | arrow.to) == rank_of(arrow.from);
  for (const Constraint& constraint : problem.constraints)
    holds = holds && constraint.allows(constraint.value(rank_of));
  if (!holds) return std::nullopt;
  Intervals intervals(problem.ranks.size());
  std::ranges::transform(problem.ranks, intervals.begin(),
                         [](std::uint8_t rank) { return Interval{rank, rank}; });
  return intervals;
}

std::optional<Intervals> Propagator::root() {
  if (model_->is_rank_vector()) return given_ranks();
  const ClosedSets& sets = model_->sets();
  const Range rank = model_->problem().code_class.rank;
  if (rank.low > rank.high) return std::nullopt;

  Intervals intervals(sets.count(), {0, static_cast<std::int16_t>(rank.high)});
  begin(intervals);
  is_at_root_ = true;
  for (Id id = 0; id < sets.count(); ++id) changed_.push_back(id);
  assume(0, 0);
  restrict_to(sets.id(sets.all()), rank.low, rank.high);
  // Those with no terms left have no closed set to wake them.
  for (const Constraint& constraint : model_->constraints()) apply_constraint(constraint);
  if (!finish()) return std::nullopt;
  return intervals;
}

void Propagator::begin(Intervals& intervals) {
  intervals_ = intervals.data();
  failed_ = is_at_root_ = false;
  for (const Id id : changed_) has_changed_[id] = 0;
  changed_.clear();
}

void Propagator::restrict_to(Id id, std::int64_t low, std::int64_t high) {
  Interval& known = intervals_[id];
  if (low <= known.low && high >= known.high) return;
  low = std::max<std::int64_t>(low, known.low);
  high = std::min<std::int64_t>(high, known.high);
  if (low > high) {
    failed_ = true;
    return;
  }
  known = {static_cast<std::int16_t>(low), static_cast<std::int16_t>(high)};
  if (has_changed_[id] == 0) {
    has_changed_[id] = 1;
    changed_.push_back(id);
  }
}

bool Propagator::finish() {
  const Id count = model_->sets().count();
  // Upper bounds mostly travel up the lattice and lower bounds down, so the sweeps take turns.
  for (bool upward = true; !failed_; upward = !upward) {
    apply_dims();
    if (changed_.empty()) break;
    schedule_changes();
    for (const std::uint32_t index : due_constraints_) {
      is_due_[index] = 0;
      apply_constraint(model_->constraints()[index]);
    }
    due_constraints_.clear();
    for (Id step = 0; step < count && use_shannon_; ++step) {
      const Id id = upward ? step : count - 1 - step;
      if (urgency_[id] == 0) continue;
      urgency_[id] = 0;
      if (!failed_) apply_shannon(id);
    }
  }
  return !failed_;
}

void Propagator::schedule_changes() {
  for (const Id id : changed_) {
    has_changed_[id] = 0;
    for (const std::uint32_t index : model_->watchers(id)) {
      if (is_due_[index] == 0) due_constraints_.push_back(index);
      is_due_[index] = 1;
    }
    urgency_[id] = 3;
  }
  for (const Id id : changed_) {
    for (const Id lower : model_->below(id)) {
      if (urgency_[lower] >= 2) continue;
      urgency_[lower] = 2;
      for (const Id lowest : model_->below(lower))
        urgency_[lowest] = std::max<std::uint8_t>(urgency_[lowest], 1);
    }
  }
  changed_.clear();
}

void Propagator::apply_dims() {
  const std::vector<DimSet>& dims = model_->problem().code_class.dims;
  for (int i = 0; i < std::ssize(dims); ++i) {
    const Id id = model_->sets().id(singleton(i));
    int low = intervals_[id].low;
    int high = std::min<int>(intervals_[id].high, kMaxRank);
    // Skipping a dimension between two that are allowed is no linear inference.
    const Range ends = extent(dims[i]);
    low = std::max(low, ends.low);
    high = std::min(high, ends.high);
    has_rounded_ = has_rounded_ || (low <= high && !(dims[i][low] && dims[i][high]));
    while (low <= high && !dims[i][low]) ++low;
    while (low <= high && !dims[i][high]) --high;
    restrict_to(id, low, high);
  }
}

void Propagator::apply_constraint(const Constraint& constraint) {
  const ClosedSets& sets = model_->sets();
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const Term& term : constraint.terms) {
    const Interval known = intervals_[sets.id(term.set)];
    least += term.coefficient * (term.coefficient > 0 ? known.low : known.high);
    most += term.coefficient * (term.coefficient > 0 ? known.high : known.low);
  }
  count_work(constraint.terms.size());
  if (most < constraint.low || least > constraint.high) {
    failed_ = true;
    return;
  }
  if (least >= constraint.low && most <= constraint.high) return;
  for (const Term& term : constraint.terms) {
    const Id id = sets.id(term.set);
    const std::int64_t room_up = (constraint.high - least) / std::abs(term.coefficient);
    const std::int64_t room_down = (most - constraint.low) / std::abs(term.coefficient);
    const bool positive = term.coefficient > 0;
    if (std::abs(term.coefficient) > 1 && std::min(room_up, room_down) < intervals_[id].width())
      has_rounded_ = true;
    restrict_to(id, intervals_[id].high - (positive ? room_down : room_up),
                intervals_[id].low + (positive ? room_up : room_down));
  }
}

void Propagator::apply_shannon(Id bottom) {
  const ClosedSets& sets = model_->sets();
  const Subset base = sets.set(bottom);
  const Interval* known = intervals_;
  std::array<Id, kMaxDenseVariables> above;
  std::array<Subset, kMaxDenseVariables> above_sets;
  int count = 0;
  for (const int added : Members(sets.all() & ~base)) {
    const Id id = sets.id(base | singleton(added));
    const int gain = known[sets.id(singleton(added))].high;
    restrict_to(id, known[bottom].low, known[bottom].high + gain);
    restrict_to(bottom, known[id].low - gain, known[id].high);
    // With the whole set as I or J, submodularity says no more than monotonicity.
    if (id + 1 == sets.count() ||
        std::find(above.begin(), above.begin() + count, id) != above.begin() + count)
      continue;
    above_sets[count] = sets.set(id);
    above[count++] = id;
  }
  for (int i = 1; i < count; ++i) {
    for (int j = 0; j < i; ++j) {
      const Id top = sets.id(above_sets[i] | above_sets[j]);
      const Interval low_end = known[bottom];
      const Interval left = known[above[i]];
      const Interval right = known[above[j]];
      const Interval high_end = known[top];
      const int slack = left.high + right.high - low_end.low - high_end.low;
      if (slack >= std::max({low_end.width(), left.width(), right.width(), high_end.width()})) continue;
      restrict_to(top, 0, high_end.low + slack);
      restrict_to(bottom, 0, low_end.low + slack);
      restrict_to(above[i], left.high - slack, left.high);
      restrict_to(above[j], right.high - slack, right.high);
    }
  }
  count_work(1 + (count * (count + 1) / 2));
}

void Propagator::count_work(std::size_t amount) {
  constexpr std::uint64_t kStepsPerPoll = 1U << 13;
  constexpr Work kWorkPerInequality = 6;
  unreported_steps_ += amount;
  if (unreported_steps_ < kStepsPerPoll) return;
  const auto steps = static_cast<double>(std::exchange(unreported_steps_, 0));
  if (is_at_root_) control_->count(MethodName::kRankIntervals, kWorkPerInequality * steps);
  control_->throw_if_stopped();
}

}  // namespace clrp
