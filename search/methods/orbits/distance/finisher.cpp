#include "search/methods/orbits/distance/finisher.h"

#include "core/problem/code_groups.h"
#include "search/methods/orbits/forms/strong_form.h"

namespace clrp::orbits {
namespace {

Arrangement dual_of(const Arrangement& checks, int dim) {
  const BlockCode code = BlockCode::of_subspaces(checks.field().order(), checks.bases(), dim).dual();
  return Arrangement::of_any_rank(checks.field(), code.dimension(), code.blocks());
}

SetSystemForm strong_form_of(const Arrangement& code, const RunControl& control) {
  Arrangement simple(code.field(), code.ambient());
  Copies copies{};
  for (const Subspace& subspace : code) {
    const auto place = std::ranges::find(simple, subspace) - simple.begin();
    if (place < simple.size()) {
      ++copies[place];
    } else if (subspace.dim() > 0) {
      simple.push_back(subspace);
    }
  }
  return StrongForm(simple, control).with(copies, code.size());
}

}  // namespace

bool Finisher::may_refuse() const {
  const Range distinct = plan_->problem.code_class.simple_size;
  return distinct.low > 0 || distinct.high < plan_->problem.size();
}

bool Finisher::needs_codes() const {
  return lists_ || plan_->settings.up_to == Isomorphism::kStrong || may_refuse();
}

void Finisher::finish(Arrangement grown, const std::function<GroupOrder()>& group, int level,
                      ClassTable* strong_table, std::uint64_t& ticket, ChunkResult& result) const {
  const GrowthPlan& growth = *growth_;
  while (grown.size() < growth.size) grown.push_back(Subspace(grown.field(), grown.ambient()));
  Arrangement code = growth.is_dual ? dual_of(grown, extent(growth.dims).high) : grown;
  if (!plan_->problem.code_class.simple_size.contains(code.simple_size())) return;
  if (!lists_ && strong_table == nullptr) {
    ++result.stats.completed;
    return;
  }
  Family::Member member;
  if (strong_table != nullptr) {
    SetSystemForm form = strong_form_of(code, plan_->control);
    member.claim = strong_table->offer(std::as_bytes(std::span(form.certificate)), ticket++);
    if (!member.claim.holds()) return;
    member.rank_automorphisms = std::move(form.order);
    member.strong_form = std::move(form.certificate);
  }
  GroupOrder order = lists_ ? group() : GroupOrder();
  // A code and its dual have one monomial group.
  if (lists_ && growth.is_dual) order = projective_order(code, monomial_order(grown, std::move(order)));
  result.families.push_back({level, std::move(code), std::move(order), {std::move(member)}});
}

}  // namespace clrp::orbits
