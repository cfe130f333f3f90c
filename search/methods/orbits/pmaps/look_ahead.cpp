#include "search/methods/orbits/pmaps/look_ahead.h"

#include <algorithm>

#include "search/methods/orbits/pmaps/member_lanes.h"

namespace clrp::orbits {

SpannedVariables::SpannedVariables(const ClosedSets& sets, const Intervals& root) : of(sets.count()) {
  for (ClosedSets::Id id = 0; id < sets.count(); ++id) {
    of[id] = {sets.set(id), sets.set(id), root[id].high};
    for (const int variable : Members(sets.all() & ~sets.set(id)))
      of[id].at_highest |=
          root[sets.id(sets.set(id) | singleton(variable))].high <= root[id].high ? singleton(variable) : 0;
  }
  for (Subset set = 0; set < sets.all(); ++set) {
    if (of[sets.id(set)].at_highest != set) least_size = std::min(least_size, size_of(set));
  }
}

void LookAhead::start(std::span<const std::uint8_t> ranks, std::span<const Subset> possible) {
  ranks_ = ranks;
  size_ = static_cast<int>(possible.size());
  listed_ = 0;
  std::ranges::copy(possible, variables_[0].begin());
}

void LookAhead::list_flats(int last) {
  listed_ |= singleton(last);
  flats_[last].clear();
  for (Subset earlier = 0; earlier < singleton(last); ++earlier) {
    const Subset set = earlier | singleton(last);
    if (size_of(set) < spanned_->least_size || ranks_[set] == ranks_.back()) continue;
    Flat flat{earlier, 0, ranks_[set]};
    for (int later = last + 1; later < size_; ++later)
      flat.outside |= ranks_[set | singleton(later)] > flat.rank ? singleton(later) : 0;
    if (flat.outside != 0) flats_[last].push_back(flat);
  }
}

bool LookAhead::place(int subspace, int variable, const Subset* images) {
  const int next = subspace + 1;
  if (next == size_) return true;
  if (!contains(listed_, subspace)) list_flats(subspace);
  const Subset unused = sets_->all() & ~images[first_n(subspace)] & ~singleton(variable);
  const ClosedSets::Id* const ids = sets_->ids().data() + singleton(variable);
  for (int first = next; first < size_; first += 4) {
    FourLanes barred{};
    for (const Flat& flat : flats_[subspace]) {
      const SpannedVariables::OfSet& known = spanned_->of[ids[images[flat.earlier]]];
      barred |=
          lanes_of(flat.outside, first) & (flat.rank >= known.highest_rank ? known.at_highest : known.always);
    }
    for (int i = 0; i < 4; ++i)
      variables_[next][first + i] = variables_[subspace][first + i] & unused & ~barred[i];
  }
  // A subspace can serve only one of the variables that have no other.
  Subset once = 0;
  Subset twice = 0;
  for (int later = next; later < size_; ++later) {
    twice |= once & variables_[next][later];
    once |= variables_[next][later];
  }
  int served = size_of(twice);
  bool has_empty = false;
  for (int later = next; later < size_; ++later) {
    served += (variables_[next][later] & ~twice) != 0 ? 1 : 0;
    has_empty |= variables_[next][later] == 0;
  }
  return !has_empty && served >= size_ - next;
}

}  // namespace clrp::orbits
