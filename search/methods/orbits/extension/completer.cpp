#include "search/methods/orbits/extension/completer.h"

#include "core/algebra/rank_vector.h"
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
Completer<Rows>::Completer(const Plan& plan, const Rows& ops, bool lists, Extender<Rows>& codes)
    : plan_(&plan),
      ops_(ops),
      lists_(lists),
      codes_(&codes),
      canonicaliser_(ops, plan.control, plan.settings.hyperplanes, plan.settings.cross_ratios) {
  if (plan.pmaps) pmaps_ = std::make_unique<PMapSearch>(*plan.pmaps, plan.settings, plan.control);
}

template <class Rows>
void Completer<Rows>::complete(const Parents& batch, const Candidate& candidate, ClassTable* strong_table,
                               std::uint64_t& ticket, ChunkResult& result) {
  size_ = batch.level();
  const int full_size = plan_->problem.size();
  const bool is_strong = strong_table != nullptr;
  const bool finishes = plan_->rank.contains(candidate.rank) && plan_->simple_size.contains(size_);
  const bool has_family = finishes && (lists_ || is_strong);

  // Most classes of a large count are of the full size, and need nothing but to be counted.
  std::optional<Arrangement> simple;
  const bool needs_code = pmaps_ || has_family || plan_->settings.on_tree_node;
  if (needs_code || (finishes && size_ < full_size)) {
    plan_->control.throw_if_stopped();
    const PackedCode<Rows>& code = codes_->code_of(batch, candidate);
    canonicaliser_.load(code);
    canonicaliser_.search();
    ++result.stats.canonical_forms;
    group_ = canonicaliser_.subspace_group();
    if (needs_code) simple = code.arrangement(ops_);
  }

  std::optional<PMap> pmap = identity_permutation();
  if (simple && pmaps_ && size_ > 0) {
    ranks_ = rank_vector_of(*simple);
    PMap parent{};
    std::ranges::transform(batch[candidate.parent], parent.begin(), &Step::variable);
    pmap = pmaps_->least({size_, ranks_, &group_, std::span(parent).first(size_ - 1)},
                         result.stats.rank_evaluations);
  }
  if (!pmap) return;
  ++result.stats.classes;
  if (size_ < plan_->simple_size.high) keep_child(batch, candidate, *pmap, result.children);
  if (simple && plan_->settings.on_tree_node) {
    result.tree.push_back({*simple, candidate.parent, {pmap->begin(), pmap->begin() + (pmaps_ ? size_ : 0)}});
  }
  if (!finishes) return;
  if (!simple && size_ == full_size) {
    ++result.stats.completed;
    return;
  }

  std::vector<Family::Member> members;
  std::optional<StrongForm> strong;
  for_each_degree_vector(size_, full_size - size_, plan_->dims[0], group_, plan_->control,
                         [&](const Copies& copies, std::uint32_t orbit_size) {
                           const std::optional<PMap> labels =
                               pmaps_ && size_ < full_size ? least_pmap(copies, *pmap, result) : pmap;
                           if (labels && !result.tree.empty()) result.tree.back().is_finished = true;
                           if (labels && !has_family) ++result.stats.completed;
                           if (!labels || !has_family) return;
                           members.push_back({copies, *labels, orbit_size});
                           if (!is_strong) return;
                           if (!strong) strong.emplace(*simple, plan_->control);
                           SetSystemForm form = strong->with(copies, full_size);
                           members.back().claim =
                               strong_table->offer(std::as_bytes(std::span(form.certificate)), ticket++);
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
  std::vector<Subset> spanning(std::size_t{1} << full_size);
  std::vector<std::uint8_t> ranks(spanning.size());
  for (Subset set = 1; set < ranks.size(); ++set) {
    const std::uint8_t original = originals[std::countr_zero(set)];
    spanning[set] = spanning[set & (set - 1)] | (original == kLoop ? 0 : singleton(original));
    ranks[set] = spanning[set] == 0 ? 0 : ranks_[spanning[set]];
  }
  const PermutationGroup group = automorphisms_of(group_, size_, copies, full_size);
  return pmaps_->least({full_size, ranks, &group, std::span(simple_pmap).first(size_)},
                       result.stats.rank_evaluations);
}

CLRP_INSTANTIATE_FOR_ROWS(Completer);

}  // namespace clrp::orbits
