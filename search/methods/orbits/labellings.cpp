#include "search/methods/orbits/labellings.h"

#include <algorithm>

#include "core/algebra/rank_vector.h"

namespace clrp::orbits {

LabellingDims::LabellingDims(const Problem& problem, const RunControl& control)
    : plan_(problem, settings_, control) {
  if (plan_.pmaps && !plan_.is_refuted)
    pmaps_ = std::make_unique<PMapSearch>(*plan_.pmaps, settings_, control);
}

std::vector<LabellingDims::Dims> LabellingDims::add(const Arrangement& code) {
  std::vector<Dims> added;
  Dims dims = code.dims();
  const auto keep = [&] {
    const bool is_new = found_.insert(dims).second;
    if (is_new) added.push_back(dims);
    return is_new;
  };
  if (!pmaps_) {
    std::ranges::sort(dims);
    while (keep() && std::ranges::next_permutation(dims).found) plan_.control.throw_if_stopped();
    return added;
  }
  const std::vector<std::uint8_t> ranks = rank_vector_of(code);
  pmaps_->for_each({code.size(), ranks, {}, {}}, [&](const PMap& map) {
    for (int i = 0; i < code.size(); ++i) dims[map[i]] = code[i].dim();
    keep();
  });
  return added;
}

}  // namespace clrp::orbits
