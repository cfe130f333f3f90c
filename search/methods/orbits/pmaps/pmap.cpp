#include "search/methods/orbits/pmaps/pmap.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace clrp::orbits {
namespace {

/// The subtrees below this depth are the tasks of a large search.
constexpr int kTaskDepth = 2;

}  // namespace

PMapSearch::PMapSearch(const PMapProblem& problem, const OrbitSettings& settings, const RunControl& control)
    : problem_(&problem),
      settings_(&settings),
      control_(&control),
      has_constraints_(!problem.model.constraints().empty()),
      look_ahead_(problem.model.sets(), problem.spanned),
      known_(problem.root),
      trail_(problem.model.sets().count() + 1) {
  known_[problem.model.sets().id(0)] = {0, 0};
}

bool PMapSearch::begin(const PMapQuery& query) {
  query_ = &query;
  evaluations_ = next_poll_ = 0;
  start_ = query.parent;
  budget_ = UINT64_MAX;
  paused_depth_.reset();
  undo_to(0);
  images_.resize(std::size_t{1} << query.size);
  possible_.fill(problem_->model.problem().all());
  if (problem_->profiles) {
    possible_ = problem_->profiles->possible_variables(query.ranks);
    evaluations_ += query.ranks.size();
    const std::span used(possible_.data(), query.size);
    const Subset reachable = std::reduce(used.begin(), used.end(), Subset{0}, std::bit_or());
    if (std::popcount(reachable) < query.size || std::ranges::count(used, 0) > 0) return false;
  }
  look_ahead_.start(query.ranks, std::span(possible_).first(query.size));
  follows_.fill(0);
  PermutationGroup group =
      settings_->code_symmetry && query.automorphisms ? query.automorphisms() : PermutationGroup();
  for (int k = 0; k < query.size && !group.is_trivial(); ++k) {
    for (const int j : Members(group.orbit(k) & ~singleton(k))) follows_[j] |= singleton(k);
    group = group.stabiliser(k);
  }
  return true;
}

std::optional<std::vector<std::uint8_t>> PMapSearch::pause() const {
  if (!paused_depth_) return std::nullopt;
  return std::vector(map_.begin(), map_.begin() + *paused_depth_);
}

std::optional<PMap> PMapSearch::least(const PMapQuery& query, std::uint64_t& evaluations) {
  std::optional<PMap> found;
  if (begin(query)) {
    if (query.size > kTaskDepth) budget_ = settings_->evaluations_before_tasks;
    if (walk(0, true, query.size, [] { return true; })) found = map_;
    if (const std::optional<std::vector<std::uint8_t>> start = pause()) found = least_in_parallel(*start);
  }
  evaluations += evaluations_;
  return found;
}

void PMapSearch::for_each(const PMapQuery& query, const std::function<void(const PMap&)>& visit) {
  if (!begin(query)) return;
  walk(0, false, query.size, [&] {
    visit(map_);
    return false;
  });
}

std::optional<std::vector<std::uint8_t>> PMapSearch::visit_within(const PMapQuery& query,
                                                                  std::uint64_t budget, const Visit& visit,
                                                                  std::uint64_t& evaluations) {
  if (begin(query)) {
    budget_ = budget;
    images_.resize(2 * query.ranks.size());
    walk(0, true, query.size, visit);
  }
  evaluations += evaluations_;
  return pause();
}

void PMapSearch::visit_each(const PMapQuery& query, std::span<const PMap> pmaps, const Visit& visit,
                            std::uint64_t& evaluations) {
  query_ = &query;
  evaluations_ = 0;
  follows_.fill(0);
  images_.resize(2 * query.ranks.size());
  std::array<std::size_t, kMaxCodeSize> marks{};
  for (const PMap& pmap : pmaps) {
    control_->throw_if_stopped();
    // Neighbours share their start.
    int depth =
        &pmap == pmaps.data() ? 0 : static_cast<int>(std::ranges::mismatch(pmap, map_).in1 - pmap.begin());
    undo_to(marks[depth]);
    for (; depth < query.size; ++depth) {
      marks[depth] = trail_size_;
      if (!take_ranks(depth, pmap[depth], &query.ranks[singleton(depth)]))
        throw std::logic_error("a listed p-map is none");
    }
    if (visit()) break;
  }
  evaluations += evaluations_;
}

std::optional<PMap> PMapSearch::extended(int variable, const std::uint8_t* ranks) {
  const std::size_t mark = trail_size_;
  const bool holds = take_ranks(query_->size, variable, ranks);
  undo_to(mark);
  return holds ? std::optional(map_) : std::nullopt;
}

std::optional<PMap> PMapSearch::least_in_parallel(std::span<const std::uint8_t> start) {
  start_ = start;
  budget_ = UINT64_MAX;
  undo_to(0);
  struct Subtree {
    PMap map;
    std::uint64_t evaluations = 0;
  };
  std::vector<Subtree> subtrees;
  walk(0, true, kTaskDepth, [&] {
    subtrees.push_back({map_});
    return false;
  });

  std::atomic<std::size_t> winner = subtrees.size();
  const auto search_subtree = [&](std::size_t index) {
    if (winner < index) return;
    Subtree& subtree = subtrees[index];
    PMapSearch search = *this;
    search.evaluations_ = 0;
    search.is_obsolete_ = [&] { return winner < index; };
    bool is_at_start = true;
    for (int depth = 0; depth < kTaskDepth; ++depth) {
      search.assign(depth, subtree.map[depth]);
      is_at_start = is_at_start && depth < std::ssize(start) && subtree.map[depth] == start[depth];
    }
    const bool found = search.walk(kTaskDepth, is_at_start, query_->size, [] { return true; });
    subtree = {search.map_, search.evaluations_};
    for (std::size_t least = winner; found && index < least && !winner.compare_exchange_weak(least, index);)
      continue;
  };
  // Isolated, so that this thread takes up no outer task, which would use this object, while it waits.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context own_context(tbb::task_group_context::isolated);
    tbb::parallel_for(std::size_t{0}, subtrees.size(), search_subtree, own_context);
  });

  for (std::size_t index = 0; index < subtrees.size() && index <= winner; ++index)
    evaluations_ += subtrees[index].evaluations;
  return winner < subtrees.size() ? std::optional(subtrees[winner].map) : std::nullopt;
}

bool PMapSearch::walk(int depth, bool is_at_start, int last_depth, const Visit& visit) {
  // On the way back to where the last walk paused, a pause would gain nothing.
  if (evaluations_ > budget_ && !is_at_start) {
    paused_depth_ = depth;
    return true;
  }
  if (depth == last_depth) return visit();
  if (evaluations_ >= next_poll_) {
    next_poll_ = evaluations_ + 4096;
    if (depth > 0) control_->throw_if_stopped();
    // What it then returns is never read.
    if (is_obsolete_ && is_obsolete_()) return true;
  }
  is_at_start = is_at_start && depth < std::ssize(start_);
  const std::size_t mark = trail_size_;
  for (const int variable : Members(candidates(depth, is_at_start))) {
    if (assign(depth, variable) &&
        walk(depth + 1, is_at_start && variable == start_[depth], last_depth, visit))
      return true;
    undo_to(mark);
  }
  return false;
}

Subset PMapSearch::candidates(int depth, bool is_at_start) {
  const Subset used = images_[first_n(depth)];
  int least = is_at_start ? start_[depth] : 0;
  for (const int earlier : Members(follows_[depth])) least = std::max(least, map_[earlier] + 1);
  Subset unused = problem_->model.problem().all() & ~used & ~first_n(least);
  if (depth < query_->size)
    unused &= settings_->look_ahead ? look_ahead_.variables_for(depth) : possible_[depth];
  return uses_symmetries() ? unused & stabiliser_of(used).leaders : unused;
}

const PMapSearch::Stabiliser& PMapSearch::stabiliser_of(Subset used) {
  if (const auto known = stabilisers_.find(used); known != stabilisers_.end()) return known->second;
  const int last = static_cast<int>(std::bit_width(used)) - 1;
  PermutationGroup group =
      used == 0 ? problem_->symmetries : stabiliser_of(used ^ singleton(last)).group.stabiliser(last);
  const Subset leaders = group.orbit_leaders();
  return stabilisers_[used] = {std::move(group), leaders};
}

bool PMapSearch::assign(int depth, int variable) {
  evaluations_ += depth;
  return (!settings_->look_ahead || look_ahead_.place(depth, variable, images_.data())) &&
         take_ranks(depth, variable, &query_->ranks[singleton(depth)]);
}

bool PMapSearch::take_ranks(int depth, int variable, const std::uint8_t* ranks) {
  const RankModel& model = problem_->model;
  ++evaluations_;
  if (!model.problem().code_class.dims[variable][ranks[0]]) return false;
  map_[depth] = static_cast<std::uint8_t>(variable);

  const Subset count = singleton(depth);
  const ClosedSets::Id* const ids = model.sets().ids().data();
  Subset* const images = images_.data();
  Interval* const known = known_.data();
  ClosedSets::Id* const trail = trail_.data();
  const std::size_t mark = trail_size_;
  std::size_t top = mark;
  Subset earlier = 0;
  for (; earlier < count; ++earlier) {
    const ClosedSets::Id id = ids[images[count + earlier] = images[earlier] | singleton(variable)];
    const Interval before = known[id];
    const std::int16_t rank = ranks[earlier];
    if (rank < before.low || rank > before.high) break;
    known[id] = {rank, rank};
    trail[top] = id;
    top += before.low == before.high ? 0 : 1;
  }
  trail_size_ = top;
  evaluations_ += earlier;
  if (earlier < count) return false;
  for (std::size_t at = mark; at < top && has_constraints_; ++at) {
    for (const std::uint32_t index : model.watchers(trail[at])) {
      const Constraint& constraint = model.constraints()[index];
      if (const auto [least, most] = extremes_of(constraint);
          most < constraint.low || least > constraint.high)
        return false;
    }
  }
  return true;
}

std::pair<std::int64_t, std::int64_t> PMapSearch::extremes_of(const Constraint& constraint) const {
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const Term& term : constraint.terms) {
    const Interval known = known_[problem_->model.sets().id(term.set)];
    least += term.coefficient * (term.coefficient > 0 ? known.low : known.high);
    most += term.coefficient * (term.coefficient > 0 ? known.high : known.low);
  }
  return {least, most};
}

Interval PMapSearch::within_constraints(ClosedSets::Id id) const {
  const RankModel& model = problem_->model;
  const Interval known = known_[id];
  Interval allowed = known;
  if (known.low == known.high) return allowed;
  for (const std::uint32_t index : model.watchers(id)) {
    const Constraint& constraint = model.constraints()[index];
    const std::int64_t factor = std::ranges::find_if(constraint.terms, [&](const Term& term) {
                                  return model.sets().id(term.set) == id;
                                })->coefficient;
    const auto [least, most] = extremes_of(constraint);
    const auto can_be = [&](int rank) {
      return least + (factor * (rank - (factor > 0 ? known.low : known.high))) <= constraint.high &&
             most + (factor * (rank - (factor > 0 ? known.high : known.low))) >= constraint.low;
    };
    while (allowed.low <= allowed.high && !can_be(allowed.low)) ++allowed.low;
    while (allowed.low <= allowed.high && !can_be(allowed.high)) --allowed.high;
  }
  return allowed;
}

void PMapSearch::undo_to(std::size_t mark) {
  for (std::size_t at = mark; at < trail_size_; ++at) known_[trail_[at]] = problem_->root[trail_[at]];
  trail_size_ = mark;
}

}  // namespace clrp::orbits
