#include "io/read/common/network_checks.h"

#include <fmt/format.h>

namespace clrp::io {

void require_edges_derived(const Statement& network, std::span<const Place> places) {
  const VariableSet underived = network.all() - closure(network.arrows, VariableSet::first(network.sources));
  if (underived.empty()) return;
  throw places[underived.lowest()].error(
      fmt::format("no arrows derive {} from the sources", name_list(network.names, underived)));
}

void warn_of_rival_encoders(const Statement& network, std::span<const Place> arrow_places, const Warn& warn) {
  if (!warn) return;
  const std::vector<Arrow> encoders = layout_of(network).encoders;
  VariableSet warned;
  for (std::size_t i = 0; i < network.arrows.size(); ++i) {
    const Arrow& arrow = network.arrows[i];
    if (arrow.to.is_within(warned | VariableSet::first(network.sources))) continue;
    for (const Arrow& encoder : encoders) {
      const VariableSet shared = (arrow.to & encoder.to) - warned;
      if (shared.empty() || arrow.from == encoder.from) continue;
      // A repair or a check has inputs that come, at least in part, from what the encoder sees.
      const VariableSet downstream = closure(encoders, encoder.from);
      if (arrow.from.meets(downstream - encoder.from) || arrow.from.is_within(downstream)) continue;
      warned |= shared;
      warn(arrow_places[i].message(
          fmt::format("a second arrow leads to {0}, so {0} must be a function of {{{1}}} alone, and also of "
                      "{{{2}}} alone; for one edge that sees both, write one arrow",
                      network.names[shared.lowest()], name_list(network.names, encoder.from),
                      name_list(network.names, arrow.from))));
    }
  }
}

}  // namespace clrp::io
