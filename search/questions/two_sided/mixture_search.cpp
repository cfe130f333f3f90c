#include "search/questions/two_sided/mixture_search.h"

namespace clrp {

parts::PartSearch& MixtureSearch::search_for(const IntegerVector& sizes) {
  if (const auto known = searches_.find(sizes); known != searches_.end()) return known->second;
  parts::PartSearch& search =
      searches_.try_emplace(sizes, asker_.statement(sizes), fields_, control_).first->second;
  if (const auto saved = saved_.extract(sizes)) search.restore(saved.mapped());
  return search;
}

Work MixtureSearch::advance(Work credit) {
  // Building a code can take longer than the first rounds, so one that leaves a gap waits.
  constexpr Work kWorkBeforeOpenMixtures = 3e8;
  const Work before = spent_;
  const std::vector<Aim> aims = asker_.aims();
  for (const Aim& aim : aims) {
    parts::PartSearch& search = search_for(aim.sizes);
    const double shortfall =
        search.approach(aim.target, aim.enough, credit / static_cast<double>(aims.size()), spent_);
    if (shortfall < aim.enough + 1e-4 || (search.is_stalled() && spent_ >= kWorkBeforeOpenMixtures))
      build(aim, control_);
  }
  return spent_ - before;
}

void MixtureSearch::build(const Aim& aim, const RunControl& control) {
  const auto search = searches_.find(aim.sizes);
  if (search == searches_.end()) return;
  if (std::optional<parts::MixedCode> mixed = search->second.best_code(aim.target, aim.to_beat, control))
    asker_.found(std::move(*mixed));
}

void MixtureSearch::wind_up(const RunControl& grace) {
  for (const Aim& aim : asker_.aims()) build(aim, grace);
}

Bytes MixtureSearch::saved() const {
  std::map<IntegerVector, Bytes> all = saved_;
  for (const auto& [sizes, search] : searches_) all[sizes] = search.saved();
  return encode(all);
}

}  // namespace clrp
