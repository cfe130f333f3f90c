#include "search/machinery/groups/rank_symmetry.h"

#include <map>

#include "search/machinery/groups/set_system.h"

namespace clrp {

Symmetries symmetries_of(int size, std::span<const Arrow> arrows, std::span<const Inequality> inequalities,
                         const RunControl& control) {
  WideSetSystem system{std::vector<std::int64_t>(size), {}, {}};
  for (const Arrow& arrow : arrows)
    system.bundles.push_back({0, {{arrow.from, 0}, {arrow.from | arrow.to, 1}}});
  // What an inequality has beside its terms gives it its colour.
  std::map<Inequality, std::int64_t> colours;
  for (Inequality rest : inequalities) {
    const std::vector<Term> terms = std::exchange(rest.terms, {});
    WideSetSystem::Bundle bundle{colours.emplace(std::move(rest), colours.size() + 1).first->second, {}};
    for (const Term& term : terms) bundle.sets.push_back({term.set, term.coefficient});
    system.bundles.push_back(std::move(bundle));
  }
  std::ranges::sort(system.bundles);
  system.bundles.erase(std::ranges::unique(system.bundles).begin(), system.bundles.end());
  return generators_of(system, control);
}

Inequality mapped(Inequality inequality, const std::vector<int>& image) {
  for (Term& term : inequality.terms) term.set = term.set.mapped(image);
  simplify(inequality.terms);
  return inequality;
}

}  // namespace clrp
