#include "search/methods/direct/dense/chooser.h"

#include <algorithm>
#include <tuple>

#include "core/base/hash.h"

namespace clrp::direct {

template <class Rows>
std::optional<double> Chooser<Rows>::cost_of(const Stage& stage, const FlatStore<Rows>& flats,
                                             const UnplacedVariable& candidate) {
  std::optional<int> freedom;
  int possible = 0;
  for (const Option option : stage.options_of(candidate)) {
    int option_freedom = 0;
    if (option.inside() > 0) {
      ++domains_narrowed_;
      if (!domain_.start(stage, flats, candidate, option)) continue;
      option_freedom = domain_.freedom();
    }
    freedom = std::max(freedom.value_or(option_freedom), option_freedom);
    ++possible;
  }
  if (!freedom) return std::nullopt;
  return (*freedom * bits_per_symbol_) + (possible > 1 ? 0.5 : 0);
}

template <class Rows>
const UnplacedVariable* Chooser<Rows>::choose(const Stage& stage, const FlatStore<Rows>& flats,
                                              std::uint64_t noise) {
  const std::vector<UnplacedVariable>& unplaced = stage.unplaced;
  if (unplaced.size() == 1 || !context_->settings.lookahead) return unplaced.data();

  // The variable that failed last is likely to fail again, so the scan starts there.
  std::size_t first = 0;
  while (first + 1 < unplaced.size() && unplaced[first].variable < last_dead_end_) ++first;

  const UnplacedVariable* best = nullptr;
  std::tuple<double, std::int64_t, int, int> best_key;
  for (std::size_t i = 0; i < unplaced.size(); ++i) {
    const UnplacedVariable& candidate = unplaced[(first + i) % unplaced.size()];
    const std::optional<double> cost = cost_of(stage, flats, candidate);
    if (!cost) {
      last_dead_end_ = candidate.variable;
      return nullptr;
    }
    const double bias = noise == 0 ? 0 : static_cast<double>(mix(noise, candidate.variable) % 1024) / 256;
    const std::tuple key(*cost + bias, -std::int64_t{candidate.avoided},
                         -context_->degrees[candidate.variable], candidate.variable);
    if (best == nullptr || key < best_key) {
      best = &candidate;
      best_key = key;
    }
  }
  return best;
}

CLRP_INSTANTIATE_FOR_ROWS(Chooser);

}  // namespace clrp::direct
