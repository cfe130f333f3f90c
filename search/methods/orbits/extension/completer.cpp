#include "search/methods/orbits/extension/completer.h"

#include "core/problem/code_check.h"

namespace clrp::orbits {
namespace {

constexpr std::uint8_t kLoop = 255;

/// The subspace of each element of a finished code: the simple code, then the copies, then the loops.
Permutation originals_of(int simple_size, const Copies& copies) {
  Permutation originals = identity_permutation();
  auto* next = originals.begin() + simple_size;
  for (int i = 0; i < simple_size; ++i) next = std::fill_n(next, copies[i], static_cast<std::uint8_t>(i));
  std::fill(next, originals.end(), kLoop);
  return originals;
}

/// Swaps of equal elements, and those generators of the simple code's group that keep the copies.
PermutationGroup automorphisms_of(const PermutationGroup& simple_group, int simple_size, const Copies& copies,
                                  int size) {
  const Permutation originals = originals_of(simple_size, copies);
  const auto first_copy = [&](int original) {
    return std::find(originals.begin() + simple_size, originals.end(), original) - originals.begin();
  };
  PermutationGroup group;
  for (int i = simple_size; i < size; ++i) {
    Permutation swap = identity_permutation();
    std::swap(swap[i], swap[std::ranges::find(originals, originals[i]) - originals.begin()]);
    group.add_generator(swap);
  }
  for (Permutation generator : simple_group.generators()) {
    bool keeps_copies = true;
    for (int i = 0; i < simple_size; ++i) keeps_copies = keeps_copies && copies[generator[i]] == copies[i];
    for (int i = simple_size; keeps_copies && i < size && originals[i] != kLoop; ++i) {
      generator[i] =
          static_cast<std::uint8_t>(first_copy(generator[originals[i]]) + i - first_copy(originals[i]));
    }
    if (keeps_copies) group.add_generator(generator);
  }
  return group;
}

void keep_child(const Parents& batch, const Candidate& candidate, const PMap& pmap, Parents& children) {
  std::array<Step, kMaxCodeSize> path;
  *std::ranges::copy(batch[candidate.parent], path.begin()).out = candidate.step;
  for (int i = 0; i < batch.level(); ++i) path[i].variable = pmap[i];
  children.push(Path(path).first(batch.level()));
}

}  // namespace

ListedClass Family::listed(const Member& member, const Plan& plan) const {
  const Problem& problem = plan.problem;
  if (problem.is_by_distance())
    return {verified_standard_form(problem, simple, plan.control.limit_check()),
            {},
            automorphisms,
            member.rank_automorphisms};
  const Permutation originals = originals_of(simple.size(), member.copies);
  const std::vector<int> pmap(member.pmap.begin(), member.pmap.begin() + problem.size());
  Arrangement code(simple.field(), simple.ambient());
  for (int variable = 0; variable < problem.size(); ++variable) {
    const std::uint8_t original = originals[std::ranges::find(pmap, variable) - pmap.begin()];
    code.push_back(original == kLoop ? Subspace(simple.field(), simple.ambient()) : simple[original]);
  }
  ListedClass result{verified_standard_form(problem, code), pmap, automorphisms, member.rank_automorphisms};
  result.automorphisms.divide(member.orbit_size);
  return result;
}

template <class Rows>
Completer<Rows>::Completer(const Plan& plan, const Rows& ops, bool lists, Extender<Rows>& codes,
                           PMapSearch* pmaps)
    : plan_(&plan),
      ops_(ops),
      lists_(lists),
      codes_(&codes),
      canonicaliser_(ops, plan.control, plan.settings.hyperplanes, plan.settings.cross_ratios),
      pmaps_(pmaps) {
  if (pmaps != nullptr) siblings_ = std::make_unique<Siblings>(*pmaps, plan.settings);
}

template <class Rows>
void Completer<Rows>::complete(const Parents& batch, const Candidates& found, ClassTable* strong_table,
                               std::uint64_t ticket, ChunkResult& result) {
  size_ = batch.level();
  owner_of_group_ = nullptr;
  Chunk chunk{batch, found.pmaps, strong_table, ticket, result};
  result.stats.rank_evaluations += found.rank_evaluations;
  std::span<const Candidate> candidates = found.list;
  if (pmaps_ != nullptr && size_ > 0) {
    while (!candidates.empty()) candidates = candidates.subspan(complete_siblings(candidates, chunk));
  }
  for (const Candidate& candidate : candidates) {
    if (candidate.claim.holds()) keep(candidate, identity_permutation(), chunk);
  }
}

template <class Rows>
std::size_t Completer<Rows>::complete_siblings(std::span<const Candidate> candidates, Chunk& chunk) {
  const std::size_t parent = candidates[0].parent;
  siblings_->start(chunk.batch[parent]);
  children_.clear();
  std::size_t taken = 0;
  for (; taken < candidates.size() && candidates[taken].parent == parent && !siblings_->is_full(); ++taken) {
    if (!candidates[taken].claim.holds()) continue;
    children_.emplace_back(&candidates[taken], 0);
    if (candidates[taken].pmap_number != 0) continue;
    plan_->control.throw_if_stopped();
    codes_->code_of(chunk.batch, candidates[taken]).write_rank_vector(ops_, ranks_);
    children_.back().second = siblings_->add(ranks_);
  }
  for (const auto& child : children_) {
    const Candidate& candidate = *child.first;
    const auto automorphisms = [&] {
      find_group(candidate, chunk);
      return group_;
    };
    const std::optional<PMap> pmap =
        candidate.pmap_number != 0
            ? chunk.pmaps[candidate.pmap_number - 1]
            : siblings_->least(child.second, std::cref(automorphisms), chunk.result.stats.rank_evaluations);
    if (pmap) keep(candidate, *pmap, chunk);
  }
  return taken;
}

template <class Rows>
void Completer<Rows>::find_group(const Candidate& candidate, Chunk& chunk) {
  if (std::exchange(owner_of_group_, &candidate) == &candidate) return;
  plan_->control.throw_if_stopped();
  canonicaliser_.load(codes_->code_of(chunk.batch, candidate));
  canonicaliser_.search();
  ++chunk.result.stats.canonical_forms;
  group_ = canonicaliser_.subspace_group();
}

template <class Rows>
void Completer<Rows>::keep(const Candidate& candidate, const PMap& pmap, Chunk& chunk) {
  ChunkResult& result = chunk.result;
  const int full_size = plan_->problem.size();
  const bool is_strong = chunk.strong_table != nullptr;
  const bool finishes = plan_->rank.contains(candidate.rank) && plan_->simple_size.contains(size_);
  const bool has_family = finishes && (lists_ || is_strong);

  ++result.stats.classes;
  if (size_ < plan_->simple_size.high) keep_child(chunk.batch, candidate, pmap, result.children);
  std::optional<Arrangement> simple;
  if (has_family || plan_->settings.on_tree_node)
    simple = codes_->code_of(chunk.batch, candidate).arrangement(ops_);
  if (simple && plan_->settings.on_tree_node)
    result.tree.push_back(
        {*simple, candidate.parent, {pmap.begin(), pmap.begin() + (pmaps_ != nullptr ? size_ : 0)}});
  if (!finishes) return;
  // Most classes of a large count are of the full size, and need nothing but to be counted.
  if (!simple && size_ == full_size) {
    ++result.stats.completed;
    return;
  }

  find_group(candidate, chunk);
  ranks_.assign(1, 0);
  if (pmaps_ != nullptr && size_ > 0 && size_ < full_size)
    codes_->code_of(chunk.batch, candidate).write_rank_vector(ops_, ranks_);
  std::vector<Family::Member> members;
  std::optional<StrongForm> strong;
  for_each_degree_vector(size_, full_size - size_, plan_->dims[0], group_, plan_->control,
                         [&](const Copies& copies, std::uint32_t orbit_size) {
                           const std::optional<PMap> labels = pmaps_ != nullptr && size_ < full_size
                                                                  ? least_pmap(copies, pmap, result)
                                                                  : pmap;
                           if (labels && !result.tree.empty()) result.tree.back().is_finished = true;
                           if (labels && !has_family) ++result.stats.completed;
                           if (!labels || !has_family) return;
                           members.push_back({copies, *labels, orbit_size});
                           if (!is_strong) return;
                           if (!strong) strong.emplace(*simple, plan_->control);
                           SetSystemForm form = strong->with(copies, full_size);
                           members.back().claim = chunk.strong_table->offer(
                               std::as_bytes(std::span(form.certificate)), chunk.ticket++);
                           members.back().rank_automorphisms = std::move(form.order);
                           members.back().strong_form = std::move(form.certificate);
                           // A claim that is lost now is lost for good.
                           if (!members.back().claim.holds()) members.pop_back();
                         });
  if (simple && !members.empty())
    result.families.push_back({size_, std::move(*simple), canonicaliser_.group_order(), std::move(members)});
}

template <class Rows>
std::optional<PMap> Completer<Rows>::least_pmap(const Copies& copies, const PMap& simple_pmap,
                                                ChunkResult& result) {
  const int full_size = plan_->problem.size();
  const Permutation originals = originals_of(size_, copies);
  spanning_.resize(singleton(full_size));
  for (int i = 0; i < full_size; ++i) {
    const Subset original = originals[i] == kLoop ? 0 : singleton(originals[i]);
    const auto upper_half = spanning_.begin() + singleton(i);
    std::transform(spanning_.begin(), upper_half, upper_half, [=](Subset set) { return set | original; });
  }
  full_ranks_.resize(spanning_.size());
  std::ranges::transform(spanning_, full_ranks_.begin(),
                         [ranks = ranks_.data()](Subset set) { return ranks[set]; });
  const auto automorphisms = [&] { return automorphisms_of(group_, size_, copies, full_size); };
  return pmaps_->least({full_size, full_ranks_, std::cref(automorphisms),
                        std::span(simple_pmap).first(plan_->settings.resume ? size_ : 0)},
                       result.stats.rank_evaluations);
}

CLRP_INSTANTIATE_FOR_ROWS(Completer);

}  // namespace clrp::orbits
