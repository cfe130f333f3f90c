// A refuted vector is a proved fact: no solution extends the partial code with that vector in the subspace.
// Three rules carry such facts further than the step that found them.
//
//  Frobenius  While every chosen entry lies in a subfield, the automorphisms that fix it keep the partial
//             code, so the conjugates of a failed vector fail too.
//  Inherit    Later steps of the same subspace must not bring a refuted vector back into its span. This is
//             why a subspace is not found again through each of its bases.
//  Twins      If swapping two variables keeps the problem, a vector that failed for the first also fails for
//             the second, as long as the variables placed before both stay.
#include "search/methods/direct/dense/walker.h"

#include <algorithm>
#include <utility>

#include "core/problem/code_check.h"
#include "search/methods/direct/dense/known_code.h"

namespace clrp::direct {
namespace {

/// Testing a larger coset against earlier refuted vectors costs more than the repeats it would save.
constexpr std::size_t kLargestCoset = 256;
/// Smaller spaces are walked in order, which gives sparse and readable codes. In a larger one, the first
/// admissible point could be far from the start.
constexpr std::uint64_t kLargestOrderedSpace = 256;
constexpr std::uint64_t kSmallestSpaceToScale = 20;
/// Candidates in a row that may yield nothing, before a restart or a sampling step gives up.
constexpr std::uint64_t kRestartPatience = 128;
constexpr std::uint64_t kSamplingPatience = 4096;

}  // namespace

template <class Rows>
Walker<Rows>::Walker(const Context& context, const Rows& ops, StageCache& stages)
    : context_(&context),
      ops_(ops),
      stages_(&stages),
      flats_(context),
      chooser_(context, ops, scratch_),
      levels_(context.problem.size()) {}

template <class Rows>
walk::WalkResult Walker<Rows>::walk(const walk::Task& task, Strategy strategy, const walk::Poll& poll) {
  strategy_ = strategy;
  poll_ = &poll;
  result_ = {};
  trail_.begin(task, strategy.seed);
  result_.end = place(0, stages_->root(), context_->settings.frobenius ? 1 : ops_.field().degree());
  if (result_.end == End::kExhausted) trail_.finish();
  return result_;
}

template <class Rows>
bool Walker<Rows>::may_spend(std::uint64_t steps) {
  unreported_work_ += context_->work_per_step * static_cast<double>(steps);
  return unreported_work_ < static_cast<Work>(context_->settings.work_per_poll) ||
         (*poll_)(std::exchange(unreported_work_, 0));
}

template <class Rows>
void Walker<Rows>::guard(const char* rule, int depth, const Step& step, const Row& vector) const {
  if (strategy_.is_restart || result_.gap != Stop::kNone) return;
  KnownCodeGuard<Rows> known(ops_, *context_->settings.known_code);
  for (int earlier = 0; earlier <= depth; ++earlier) {
    const Level& level = levels_[earlier];
    const int variable = level.candidate->variable;
    const Option option = known.option_of(variable, level.stage->rank);
    if (option.dim != level.option.dim || option.outside != level.option.outside) return;
    Echelon<Rows> inside = known.inside_of(variable, level.stage->rank);
    for (const Row& row : (earlier < depth ? *level.steps[option.inside()] : step).span.rows()) {
      if (inside.add(ops_, row)) return;
    }
    if (earlier == depth && !inside.add(ops_, vector)) known.fail(rule, variable);
    known.place(variable, level.stage->rank);
  }
}

template <class Rows>
typename Walker<Rows>::Step& Walker<Rows>::step_at(Level& level, int index) {
  if (index == std::ssize(level.steps))
    level.steps.push_back(std::make_unique<Step>(*context_, ops_, scratch_));
  return *level.steps[index];
}

template <class Rows>
walk::End Walker<Rows>::place(int depth, const Stage& stage, int subfield) {
  if (depth == context_->problem.size()) return accept(stage);
  depth_ = depth;
  if (stage.clipped) result_.gap = Stop::kRankLimit;

  const std::uint64_t noise = strategy_.is_restart ? trail_.node_seed() | 1 : 0;
  const std::uint64_t narrowed = chooser_.domains_narrowed();
  const UnplacedVariable* candidate = chooser_.choose(stage, flats_, noise);
  if (!may_spend(4 * (chooser_.domains_narrowed() - narrowed))) return End::kAborted;
  if (candidate == nullptr || candidate->option_count == 0) return End::kExhausted;

  Level& level = levels_[depth];
  level.stage = &stage;
  level.candidate = candidate;
  level.has_stabiliser = depth == 0;
  Step& first = step_at(level, 0);
  first.subfield = subfield;

  const std::span<const Option> options = stage.options_of(*candidate);
  const std::uint64_t rotation = noise != 0 && mix(noise) % 4 == 0 ? mix(noise) / 4 % options.size() : 0;
  for (trail_.open(options.size()); !trail_.is_finished(); trail_.pass(trail_.next())) {
    level.option = options[(trail_.next() + rotation) % options.size()];
    if (!first.domain.start(stage, flats_, *candidate, level.option) || !trail_.claim(trail_.next()))
      continue;
    if (const End end = grow(depth, 0); end != End::kExhausted) return end;
  }
  trail_.close();
  return End::kExhausted;
}

template <class Rows>
walk::PointSequence<Rows> Walker<Rows>::points_of(std::span<const std::uint64_t> blocks,
                                                  std::uint64_t seed) const {
  walk::PointSequence<Rows> points(ops_, blocks, context_->settings.most_listed_points);
  if (strategy_.is_restart || points.size() > kLargestOrderedSpace)
    points.shuffle(seed, strategy_.is_restart);
  return points;
}

template <class Rows>
walk::End Walker<Rows>::grow(int depth, int index) {
  ++nodes_;
  Step& step = *levels_[depth].steps[index];
  step.refuted.clear();
  if (!may_spend(4)) return End::kAborted;
  if (step.domain.missing() == 0) return finish_subspace(depth, step);
  const int width = step.domain.choose_branch();
  if (width == 0) return End::kExhausted;

  const std::uint64_t seed = trail_.node_seed();
  const std::uint64_t coordinates = ~std::uint64_t{0} >> (64 - width);
  walk::PointSequence<Rows> points = points_of({&coordinates, 1}, seed);
  const Subset twin_levels = twin_levels_of(depth);
  std::uint64_t first_branch = 0;  // of `points`
  std::uint64_t fruitless = 0;
  bool has_failed = false;

  trail_.open(points.size());
  for (std::uint64_t branch = 0; !trail_.is_finished(); trail_.pass(branch++)) {
    if (++fruitless > (strategy_.is_restart ? kRestartPatience : kSamplingPatience) &&
        (strategy_.is_restart || points.is_sampled())) {
      result_.gap = Stop::kTooManyCandidates;
      break;
    }
    if (!may_spend(1)) return End::kAborted;
    const Row point = points.at(branch - first_branch);
    if (!step.domain.admits(point)) continue;
    const Row vector = step.domain.vector_at(point);
    if (is_refuted(depth, index, vector, twin_levels)) {
      if (context_->settings.known_code != nullptr)
        guard("a failure that was carried over", depth, step, vector);
      continue;
    }
    fruitless = 0;
    const End end = trail_.claim(branch) ? try_vector(depth, index, point, vector) : End::kExhausted;
    if (end != End::kExhausted) return end;
    if (branch + 1 == first_branch + points.size()) continue;

    // The stabiliser is computed only now, since the way to an easy yes never needs it.
    if (!std::exchange(has_failed, true)) {
      const Stabiliser<Rows>* stabiliser = begin_refuting(depth, index);
      if (stabiliser != nullptr && context_->settings.scaling && ops_.order() > 2 &&
          points.size() >= kSmallestSpaceToScale) {
        const walk::PointSequence<Rows> scaled =
            points_of(stabiliser->scaling_blocks(ops_, step.domain.basis().first(width), step.span), seed);
        // A fork may only shrink: a walk that owns nothing below the old end never comes here.
        if (branch + 1 + scaled.size() < points.size()) {
          points = scaled;
          first_branch = branch + 1;
          trail_.shorten(first_branch + points.size());
        }
      }
    }
    refute(step, vector);
  }
  trail_.close();
  if (context_->settings.known_code != nullptr) guard("the list of candidates", depth, step, Row{});
  return End::kExhausted;
}

template <class Rows>
walk::End Walker<Rows>::try_vector(int depth, int index, const Row& point, const Row& vector) {
  Level& level = levels_[depth];
  Step& step = *level.steps[index];
  Step& next = step_at(level, index + 1);

  if (!next.domain.descend(step.domain, point)) return may_spend(4) ? End::kExhausted : End::kAborted;
  step.chosen = vector;
  next.span = step.span;
  next.span.add(ops_, vector);
  next.subfield = subfield_with(step.subfield, vector);
  return grow(depth, index + 1);
}

template <class Rows>
walk::End Walker<Rows>::finish_subspace(int depth, const Step& last) {
  Level& level = levels_[depth];
  const Stage& stage =
      stages_->child(*level.stage, level.candidate->variable, last.domain.gained(), level.spare_child);
  if (!stage.alive) return End::kExhausted;
  level.basis.assign(last.span.rows().begin(), last.span.rows().end());
  for (int i = 0; i < level.option.outside; ++i) level.basis.push_back(Rows::unit(level.stage->rank + i));
  if (depth + 1 < context_->problem.size()) flats_.extend(stage, level.basis);
  return place(depth + 1, stage, last.subfield);
}

template <class Rows>
walk::End Walker<Rows>::accept(const Stage& stage) {
  std::vector<const Level*> by_variable(levels_.size());
  for (const Level& level : levels_) by_variable[level.candidate->variable] = &level;
  Arrangement code(ops_.field(), stage.rank);
  for (const Level* level : by_variable) {
    Echelon<Rows> span;
    for (const Row& row : level->basis) span.add(ops_, row);
    code.push_back(Subspace(ops_, stage.rank, span));
  }
  if (!is_solution(context_->problem, code)) return End::kExhausted;
  result_.code = std::move(code);
  return End::kFound;
}

template <class Rows>
const Stabiliser<Rows>& Walker<Rows>::stabiliser_before(int depth) {
  Level& level = levels_[depth];
  if (!level.has_stabiliser) {
    const Level& previous = levels_[depth - 1];
    level.stabiliser = stabiliser_before(depth - 1);
    level.stabiliser.keep_invariant(ops_, previous.steps[previous.option.inside()]->span);
    level.stabiliser.enlarge(previous.option.outside, previous.basis);
    level.has_stabiliser = true;
  }
  return level.stabiliser;
}

template <class Rows>
const Stabiliser<Rows>* Walker<Rows>::begin_refuting(int depth, int index) {
  Step& step = *levels_[depth].steps[index];
  const Stabiliser<Rows>* stabiliser = context_->settings.orbits ? &stabiliser_before(depth) : nullptr;
  if (stabiliser != nullptr && index > 0 && !stabiliser->is_scalar()) {
    step.stabiliser = *stabiliser;
    step.stabiliser.keep_invariant(ops_, step.span);
    stabiliser = &step.stabiliser;
  }
  if (stabiliser != nullptr && stabiliser->is_scalar()) stabiliser = nullptr;
  step.refuted.begin(step.span, stabiliser, index + static_cast<int>(step.domain.basis().size()));
  return stabiliser;
}

template <class Rows>
void Walker<Rows>::refute(Step& step, Row vector) {
  step.refuted.add(vector);
  for (int power = 1; power + step.subfield <= ops_.field().degree(); ++power) {
    vector = ops_.conjugate(vector);
    if (power % step.subfield == 0) step.refuted.add(vector);
  }
}

template <class Rows>
int Walker<Rows>::subfield_with(int subfield, const Row& vector) const {
  const int degree = ops_.field().degree();
  if (subfield == degree) return degree;
  const Row point = ops_.normalised(vector);
  Row image = point;
  for (int power = 1; power < degree; ++power) {
    image = ops_.conjugate(image);
    if (power % subfield == 0 && image == point) return power;
  }
  return degree;
}

template <class Rows>
Subset Walker<Rows>::twin_levels_of(int depth) const {
  if (!context_->settings.twins) return 0;
  const Level& level = levels_[depth];
  Subset twins = 0;
  // With one option, the earlier level's refuted vectors hold for its variable whatever its shape.
  for (int earlier = depth - 1; earlier >= 0 && levels_[earlier].stage->rank == level.stage->rank;
       --earlier) {
    const Level& other = levels_[earlier];
    if (other.candidate->option_count == 1 && !other.steps[0]->refuted.empty() &&
        contains(context_->twins_of(level.candidate->variable), other.candidate->variable)) {
      twins |= singleton(earlier);
    }
  }
  return twins;
}

template <class Rows>
bool Walker<Rows>::is_refuted(int depth, int index, const Row& vector, Subset twin_levels) {
  const auto& steps = levels_[depth].steps;
  const auto meets = [&](RefutedVectors<Rows>& refuted) {
    return !refuted.empty() &&
           std::ranges::any_of(coset_, [&](const Row& row) { return refuted.contains(row); });
  };
  int earliest = context_->settings.inherit ? 0 : index;
  while (twin_levels == 0 && earliest < index && steps[earliest]->refuted.empty()) ++earliest;

  // Seen from step i, the candidate adds itself plus anything in the span of the vectors chosen since.
  coset_.assign(1, vector);
  for (int i = index; !meets(steps[i]->refuted); --i) {
    const std::size_t size = coset_.size();
    if (i == earliest || size * ops_.order() > kLargestCoset) {
      for (const int twin : Members(twin_levels)) {
        if (meets(levels_[twin].steps[0]->refuted)) return true;
      }
      return false;
    }
    for (unsigned factor = 1; factor < ops_.order(); ++factor) {
      for (std::size_t j = 0; j < size; ++j) {
        coset_.push_back(coset_[j]);
        ops_.add_multiple(coset_.back(), static_cast<Element>(factor), steps[i - 1]->chosen);
      }
    }
  }
  return true;
}

CLRP_INSTANTIATE_FOR_ROWS(Walker);

}  // namespace clrp::direct
