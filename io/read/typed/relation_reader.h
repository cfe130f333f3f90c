// The lines that relate variables: arrows, constraints, and the shorthands of ITIP, Citip and papers.
#pragma once

#include "core/statement/statement.h"
#include "io/read/typed/names.h"

namespace clrp::io {

/// What a line says it is, by a keyword.
enum class RelationKind : std::uint8_t { kAny, kMarkovChain, kIndependence };

/// Adds the line's arrows and constraints to the statement.
void read_relation(const Line& line, RelationKind kind, const Names& names, Statement& statement);

}  // namespace clrp::io
