#include "search/methods/direct/sparse/sparse_walker.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "core/problem/code_check.h"
#include "search/machinery/walk/point_sequence.h"

namespace clrp::direct {
namespace {

/// Of a step that has too many to list.
constexpr std::uint64_t kSampledPoints = 4096;
/// Each failure makes the earlier ones count this much less.
constexpr double kActivityDecay = 0.97;

}  // namespace

template <class Rows>
SparseWalker<Rows>::SparseWalker(const SparseModel& model, const Rows& ops, const DirectSettings& settings,
                                 std::vector<double>& activity)
    : model_(&model),
      ops_(ops),
      settings_(&settings),
      activity_(&activity),
      bounds_(model, ops, settings),
      nogoods_(model.size()),
      last_placed_(model.size()) {}

template <class Rows>
walk::WalkResult SparseWalker<Rows>::walk(const walk::Task& task, std::uint64_t seed, bool is_restart,
                                          const walk::Poll& poll) {
  is_restart_ = is_restart;
  poll_ = &poll;
  result_ = {.gap = model_->is_clipped() ? Stop::kRankLimit : Stop::kNone};
  trail_.begin(task, seed);
  path_.clear();
  nogoods_.unplace_all();
  if (bounds_.start()) {
    result_.end = place_next();
  } else {
    failure_ = {bounds_.failure()};
    guard("the bounds at the root", failure_.cause);
  }
  return result_;
}

template <class Rows>
typename SparseWalker<Rows>::Failure SparseWalker<Rows>::unproved() const {
  Failure failure{{{}, model_->problem().variables()}, false};
  for (const int variable : path_) failure.cause.assumed.insert(variable);
  return failure;
}

template <class Rows>
void SparseWalker<Rows>::note_failure(VariableSet variables) {
  for (double& activity : *activity_) activity *= kActivityDecay;
  for (const int variable : variables) (*activity_)[variable] += 1;
}

// A cause claims that no code agrees with the assumed variables, whatever the others are. The known code is
// taken in its standard basis, which is the walk's only as far as the fixed variables go.
template <class Rows>
void SparseWalker<Rows>::guard(const char* rule, const Cause& cause) const {
  if (settings_->known_code == nullptr) return;
  for (const int variable : cause.assumed) {
    Echelon<Rows> known;
    (*settings_->known_code)[variable].add_to(ops_, known);
    if (known.dim() != bounds_[variable].dims.high || !lies_in(ops_, bounds_[variable].lower.rows(), known))
      return;
  }
  throw std::logic_error(std::string(rule) + " excludes the known code, given {" +
                         name_list({}, cause.assumed) + "}");
}

template <class Rows>
int SparseWalker<Rows>::choose_variable() const {
  const double bits_per_symbol = std::log2(ops_.order());
  int best = -1;
  double least = 0;
  for (const int index : model_->order()) {
    const auto& variable = bounds_[index];
    if (variable.is_begun) continue;
    const int dim = std::min(variable.dims.high, variable.upper.dim());
    if (variable.dims.low == variable.upper.dim()) return index;
    const double bits = (dim * (variable.upper.dim() - dim) * bits_per_symbol) + (dim - variable.dims.low);
    const double cost = (bits + 0.25) / (0.01 + (*activity_)[index]);
    if (best < 0 || cost < least) std::tie(best, least) = std::pair(index, cost);
  }
  return best;
}

template <class Rows>
walk::End SparseWalker<Rows>::place_next() {
  if (path_.size() == model_->order().size()) return accept();
  const auto variable = static_cast<int>(trail_.choose(model_->size(), [&] { return choose_variable(); }));
  if (bounds_[variable].is_begun)
    throw std::logic_error("a piece of the search does not fit the search tree");
  path_.push_back(variable);
  const End end = place(variable);
  if (end != End::kExhausted) return end;
  path_.pop_back();
  trail_.close();
  return end;
}

template <class Rows>
std::vector<typename SparseWalker<Rows>::Shape> SparseWalker<Rows>::shapes_of(int index) const {
  const auto& variable = bounds_[index];
  const int unused = variable.upper.dim() == model_->columns() ? model_->columns() - bounds_.rank() : 0;
  std::vector<Shape> shapes;
  for (int dim = std::min(variable.dims.high, variable.upper.dim()); dim >= variable.dims.low; --dim) {
    if (!model_->problem().code_class.dims[index][dim]) continue;
    for (int outside = std::min(dim, unused); outside >= std::max(0, dim - bounds_.rank()); --outside)
      shapes.push_back({dim, outside});
  }
  return shapes;
}

template <class Rows>
template <class Branch>
walk::End SparseWalker<Rows>::fork(int variable, std::uint64_t width, Cause cause, const Branch& branch) {
  Failure all{cause};
  std::uint64_t tried = 0;
  const std::size_t mark = bounds_.mark();
  for (trail_.open(width); !trail_.is_finished(); trail_.pass(trail_.next()), ++tried) {
    unreported_steps_ += 1 + bounds_.take_steps();
    if (const Work work = kWorkPerStep * static_cast<double>(unreported_steps_);
        work >= static_cast<Work>(settings_->work_per_poll)) {
      unreported_steps_ = 0;
      if (!(*poll_)(work)) return End::kAborted;
    }
    std::ignore = trail_.claim(trail_.next());
    if (const End end = branch(trail_.next()); end != End::kExhausted) return end;
    bounds_.undo(mark);
    trail_.end_replay();
    if (settings_->backjumping && failure_.is_proved && !failure_.cause.assumed.contains(variable)) {
      trail_.close();
      return End::kExhausted;
    }
    all.cause |= failure_.cause;
    all.is_proved = all.is_proved && failure_.is_proved;
  }
  trail_.end_replay();
  trail_.close();
  failure_ = all.is_proved && tried == width ? all : unproved();
  return End::kExhausted;
}

template <class Rows>
walk::End SparseWalker<Rows>::place(int variable) {
  const std::vector<Shape> shapes = shapes_of(variable);
  const End end = fork(variable, shapes.size(), bounds_[variable].cause, [&](std::uint64_t branch) {
    return go_on(variable, bounds_.begin(variable, shapes[branch].dim, shapes[branch].outside));
  });
  if (end != End::kExhausted) return end;
  const bool is_new = failure_.cause.assumed.contains(variable);
  failure_.cause.assumed -= model_->fixed().with(variable);
  if (!failure_.is_proved || !is_new) return end;
  guard("a nogood", failure_.cause);
  note_failure(failure_.cause.assumed.with(variable));
  const auto is_assumed = [&](int placed) { return failure_.cause.assumed.contains(placed); };
  const auto last = std::find_if(path_.rbegin(), path_.rend(), is_assumed);
  if (settings_->nogoods && last != path_.rend()) nogoods_.learn(failure_.cause, *last);
  return end;
}

template <class Rows>
walk::End SparseWalker<Rows>::go_on(int variable, bool is_sound) {
  ++nodes_;
  if (is_sound) return bounds_[variable].is_placed() ? finish_variable(variable) : grow(variable);
  failure_ = {bounds_.failure()};
  guard("a bound on the subspaces", failure_.cause);
  note_failure(bounds_.culprits());
  return End::kExhausted;
}

template <class Rows>
Basis<Rows> SparseWalker<Rows>::branch_space(int index, Cause& cause) {
  // The basis must depend on the spaces alone, so that another walk can replay the branch.
  const auto& variable = bounds_[index];
  const auto modulo_lower = [&](std::span<const Row> rows) {
    Echelon<Rows> rest;
    for (const Row& row : rows) rest.add(ops_, variable.lower.reduced(ops_, row));
    rest.sort();
    return rest;
  };
  cause = variable.cause;
  const Echelon<Rows> open = modulo_lower(variable.upper.rows());
  // The vectors that it lacks meet any subspace of this dimension.
  Basis<Rows> best(open.rows().first(open.dim() - variable.room() + 1));
  if (!settings_->demands || variable.room() == 1) return best;

  // The last input of an arrow must supply each vector of the outputs that the others do not.
  Cause best_cause;
  for (const int number : model_->variable(index).feeds) {
    const Arrow& arrow = model_->arrows()[number];
    const auto is_open = [&](int input) { return input != index && bounds_[input].room() > 0; };
    if (any_of(arrow.from, is_open)) continue;
    ++unreported_steps_;
    Echelon<Rows> sum;
    Cause demand{{}, arrow.from};
    bounds_.add_lower_spaces(arrow.from, sum, demand);
    for (const int output : arrow.to) {
      const auto is_new = [&](const Row& row) { return sum.add(ops_, row); };
      if (std::ranges::none_of(bounds_[output].lower.rows(), is_new)) continue;
      const Echelon<Rows> space = modulo_lower(intersection(ops_, variable.upper.rows(), sum).rows());
      if (space.dim() < best.dim()) {
        best = Basis<Rows>(space.rows());
        best_cause = demand |= {VariableSet::of(output), VariableSet::of(output)};
      }
      break;
    }
  }
  cause |= best_cause;
  return best;
}

template <class Rows>
walk::End SparseWalker<Rows>::grow(int variable) {
  Cause cause;
  const Basis<Rows> space = branch_space(variable, cause);
  if (space.dim() == 0) {
    failure_ = {cause};
    return End::kExhausted;
  }
  const std::uint64_t coordinates = ~std::uint64_t{0} >> (64 - space.dim());
  walk::PointSequence<Rows> points(ops_, {&coordinates, 1}, settings_->most_listed_points);
  if (is_restart_ || points.is_sampled()) points.shuffle(trail_.node_seed(), true);

  // A restart first tries what worked before, and may then meet it again among the points.
  std::optional<Row> preferred;
  for (const Row& row : is_restart_ ? last_placed_[variable].rows() : std::span<const Row>()) {
    const auto& known = bounds_[variable];
    if (!preferred && lies_in(ops_, {&row, 1}, known.upper) && !lies_in(ops_, {&row, 1}, known.lower))
      preferred = row;
  }
  const std::uint64_t extra = preferred ? 1 : 0;
  if (points.is_sampled()) result_.gap = Stop::kTooManyCandidates;
  const End end = fork(variable, extra + (points.is_sampled() ? kSampledPoints : points.size()), cause,
                       [&](std::uint64_t branch) {
                         const Row vector =
                             branch < extra ? preferred.value_or(Row{})
                                            : ops_.combine(points.at(branch - extra), space.rows().data());
                         return go_on(variable, bounds_.add(variable, vector));
                       });
  if (end == End::kExhausted && points.is_sampled() && failure_.cause.assumed.contains(variable))
    failure_ = unproved();
  return end;
}

template <class Rows>
walk::End SparseWalker<Rows>::finish_variable(int variable) {
  Echelon<Rows> subspace = bounds_[variable].lower;
  subspace.sort();
  last_placed_[variable] = Basis<Rows>(subspace.rows());
  End end = End::kExhausted;
  if (const std::optional<Cause> cause = nogoods_.place(variable, std::as_bytes(subspace.rows()))) {
    failure_ = {*cause};
    guard("a remembered nogood", *cause);
  } else {
    end = place_next();
  }
  nogoods_.unplace(variable);
  return end;
}

template <class Rows>
walk::End SparseWalker<Rows>::accept() {
  Arrangement code(ops_.field(), bounds_.rank());
  for (int i = 0; i < model_->size(); ++i) code.push_back(Subspace(ops_, bounds_.rank(), bounds_[i].lower));
  if (is_solution(model_->problem(), code)) {
    result_.code = std::move(code);
    return End::kFound;
  }
  // Only the number of distinct subspaces is left to fail here.
  failure_ = {unproved().cause};
  return End::kExhausted;
}

CLRP_INSTANTIATE_FOR_ROWS(SparseWalker);

}  // namespace clrp::direct
