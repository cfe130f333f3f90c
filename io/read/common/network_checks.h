#pragma once

#include "core/statement/statement.h"
#include "io/text/text.h"

namespace clrp::io {

/// Throws InputError, at the place of its variable, for an edge that no arrows derive from the sources.
void require_edges_derived(const Statement& network, std::span<const Place> places);

/// a -> m and b -> m make m a function of each alone, where a b -> m was likely meant.
void warn_of_rival_encoders(const Statement& network, std::span<const Place> arrow_places, const Warn& warn);

}  // namespace clrp::io
