#include "search/direct/chooser.h"

#include <algorithm>
#include <tuple>

#include "core/hash.h"

namespace clrp::direct {

template <class Rows>
std::optional<double> Chooser<Rows>::cost_of(const Stage& stage, const FlatStore<Rows>& flats,
                                             const Prospect& prospect) {
  std::optional<int> freedom;
  int possible = 0;
  for (const Option option : stage.options_of(prospect)) {
    int option_freedom = 0;
    if (option.inside() > 0) {
      ++domains_narrowed_;
      if (!domain_.start(stage, flats, prospect, option)) continue;
      option_freedom = domain_.freedom();
    }
    freedom = std::max(freedom.value_or(option_freedom), option_freedom);
    ++possible;
  }
  if (!freedom) return std::nullopt;
  return (*freedom * bits_per_symbol_) + (possible > 1 ? 0.5 : 0);
}

template <class Rows>
const Prospect* Chooser<Rows>::choose(const Stage& stage, const FlatStore<Rows>& flats, std::uint64_t noise) {
  const std::vector<Prospect>& prospects = stage.prospects;
  if (prospects.size() == 1 || !context_->settings.lookahead) return prospects.data();

  // The variable that failed last is likely to fail again, so the scan starts there.
  std::size_t first = 0;
  while (first + 1 < prospects.size() && prospects[first].variable < last_dead_end_) ++first;

  const Prospect* best = nullptr;
  std::tuple<double, std::int64_t, int, int> best_key;
  for (std::size_t i = 0; i < prospects.size(); ++i) {
    const Prospect& prospect = prospects[(first + i) % prospects.size()];
    const std::optional<double> cost = cost_of(stage, flats, prospect);
    if (!cost) {
      last_dead_end_ = prospect.variable;
      return nullptr;
    }
    const double bias = noise == 0 ? 0 : static_cast<double>(mix(noise, prospect.variable) % 1024) / 256;
    const std::tuple key(*cost + bias, -std::int64_t{prospect.avoided}, -context_->degrees[prospect.variable],
                         prospect.variable);
    if (best == nullptr || key < best_key) {
      best = &prospect;
      best_key = key;
    }
  }
  return best;
}

CLRP_INSTANTIATE_FOR_ROWS(Chooser);

}  // namespace clrp::direct
