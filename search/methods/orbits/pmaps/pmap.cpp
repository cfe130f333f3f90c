#include "search/methods/orbits/pmaps/pmap.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <numeric>

namespace clrp::orbits {
namespace {

constexpr std::uint8_t kUnset = 255;
/// The subtrees below this depth are the tasks of a large search.
constexpr int kTaskDepth = 2;

}  // namespace

PMapSearch::PMapSearch(const PMapProblem& problem, const OrbitSettings& settings, const RunControl& control)
    : problem_(&problem),
      settings_(&settings),
      control_(&control),
      values_(problem.model.sets().count(), kUnset) {
  const ClosedSets& sets = problem.model.sets();
  values_[sets.id(0)] = 0;
  for (ClosedSets::Id id = 0; id < sets.count(); ++id)
    closure_sizes_.push_back(static_cast<std::uint8_t>(std::popcount(sets.set(id))));
}

void PMapSearch::begin(const PMapQuery& query) {
  query_ = &query;
  evaluations_ = next_poll_ = 0;
  undo_to(0);
  images_.resize(std::size_t{1} << query.size);
  possible_.fill(problem_->model.problem().all());
  if (problem_->profiles) {
    possible_ = problem_->profiles->possible_variables(query.ranks);
    evaluations_ += query.ranks.size();
    const std::span used(possible_.data(), query.size);
    const Subset reachable = std::reduce(used.begin(), used.end(), Subset{0}, std::bit_or());
    if (std::popcount(reachable) < query.size || std::ranges::count(used, 0) > 0) possible_.fill(0);
  }
  const int size = problem_->model.problem().size();
  room_.assign(images_.size(), static_cast<std::uint8_t>(settings_->profiles ? size - query.size : size));
  for (int i = 0; i < query.size; ++i) {
    for (Subset set = 0; set < room_.size(); ++set)
      room_[set] = static_cast<std::uint8_t>(room_[set] +
                                             (query.ranks[set | singleton(i)] == query.ranks[set] ? 1 : 0));
  }
  follows_.fill(0);
  PermutationGroup group = settings_->code_symmetry ? *query.automorphisms : PermutationGroup();
  for (int k = 0; k < query.size && !group.is_trivial(); ++k) {
    for (const int j : Members(group.orbit(k) & ~singleton(k))) follows_[j] |= singleton(k);
    group = group.stabiliser(k);
  }
}

std::optional<PMap> PMapSearch::least(const PMapQuery& query, std::uint64_t& evaluations) {
  begin(query);
  if (query.size >= std::max(settings_->parallel_pmap_size, kTaskDepth))
    return least_in_parallel(query, evaluations);
  const bool found = walk(0, settings_->resume, query.size, [] { return true; });
  evaluations += evaluations_;
  return found ? std::optional(map_) : std::nullopt;
}

void PMapSearch::for_each(const PMapQuery& query, const std::function<void(const PMap&)>& visit) {
  begin(query);
  walk(0, false, query.size, [&] {
    visit(map_);
    return false;
  });
}

std::optional<PMap> PMapSearch::least_in_parallel(const PMapQuery& query, std::uint64_t& evaluations) {
  struct Subtree {
    PMap map;
    std::uint64_t evaluations = 0;
  };
  std::vector<Subtree> subtrees;
  walk(0, settings_->resume, kTaskDepth, [&] {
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
    bool follows_parent = settings_->resume;
    for (int depth = 0; depth < kTaskDepth; ++depth) {
      search.assign(depth, subtree.map[depth]);
      follows_parent =
          follows_parent && depth < std::ssize(query.parent) && subtree.map[depth] == query.parent[depth];
    }
    const bool found = search.walk(kTaskDepth, follows_parent, query.size, [] { return true; });
    subtree = {search.map_, search.evaluations_};
    for (std::size_t least = winner; found && index < least && !winner.compare_exchange_weak(least, index);)
      continue;
  };
  // Isolated, so that this thread takes up no outer task, which would use this object, while it waits.
  tbb::this_task_arena::isolate([&] {
    tbb::task_group_context own_context(tbb::task_group_context::isolated);
    tbb::parallel_for(std::size_t{0}, subtrees.size(), search_subtree, own_context);
  });

  evaluations += evaluations_;
  for (std::size_t index = 0; index < subtrees.size() && index <= winner; ++index)
    evaluations += subtrees[index].evaluations;
  return winner < subtrees.size() ? std::optional(subtrees[winner].map) : std::nullopt;
}

bool PMapSearch::walk(int depth, bool follows_parent, int last_depth, const Visit& visit) {
  if (depth == last_depth) return visit();
  if (evaluations_ >= next_poll_) {
    next_poll_ = evaluations_ + 4096;
    if (depth > 0) control_->throw_if_stopped();
    // What it then returns is never read.
    if (is_obsolete_ && is_obsolete_()) return true;
  }
  follows_parent = follows_parent && depth < std::ssize(query_->parent);
  const std::size_t mark = trail_.size();
  for (const int variable : Members(candidates(depth, follows_parent))) {
    if (assign(depth, variable) &&
        walk(depth + 1, follows_parent && variable == query_->parent[depth], last_depth, visit))
      return true;
    undo_to(mark);
  }
  return false;
}

Subset PMapSearch::candidates(int depth, bool follows_parent) {
  const Subset used = images_[first_n(depth)];
  int least = follows_parent ? query_->parent[depth] : 0;
  for (const int earlier : Members(follows_[depth])) least = std::max(least, map_[earlier] + 1);
  const Subset unused = possible_[depth] & ~used & ~first_n(least);
  return settings_->problem_symmetry && !problem_->symmetries.is_trivial()
             ? unused & stabiliser_of(used).leaders
             : unused;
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
  const RankModel& model = problem_->model;
  const Subset added = singleton(depth);
  const std::span<const std::uint8_t> ranks = query_->ranks.subspan(added, added);
  ++evaluations_;
  if (!model.problem().code_class.dims[variable][ranks[0]]) return false;
  map_[depth] = static_cast<std::uint8_t>(variable);

  const std::size_t mark = trail_.size();
  for (Subset earlier = 0; earlier < added; ++earlier, ++evaluations_) {
    images_[added | earlier] = images_[earlier] | singleton(variable);
    const ClosedSets::Id id = model.sets().id(images_[added | earlier]);
    const std::uint8_t rank = ranks[earlier];
    // The variables that these determine need subspaces in their span, however late they are mapped.
    if (closure_sizes_[id] > room_[added | earlier]) return false;
    if (values_[id] == rank) continue;
    if (values_[id] != kUnset || rank < problem_->root[id].low || rank > problem_->root[id].high)
      return false;
    values_[id] = rank;
    trail_.push_back(id);
  }
  for (std::size_t at = mark; at < trail_.size() && !model.constraints().empty(); ++at) {
    for (const std::uint32_t index : model.watchers(trail_[at])) {
      if (!can_hold(model.constraints()[index])) return false;
    }
  }
  return true;
}

bool PMapSearch::can_hold(const Constraint& constraint) const {
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const Term& term : constraint.terms) {
    const ClosedSets::Id id = problem_->model.sets().id(term.set);
    const Interval known = values_[id] == kUnset ? problem_->root[id] : Interval{values_[id], values_[id]};
    least += term.coefficient * (term.coefficient > 0 ? known.low : known.high);
    most += term.coefficient * (term.coefficient > 0 ? known.high : known.low);
  }
  return most >= constraint.low && least <= constraint.high;
}

void PMapSearch::undo_to(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) values_[trail_.back()] = kUnset;
}

}  // namespace clrp::orbits
