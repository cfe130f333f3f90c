// The lines that relate variables: arrows, constraints, and the shorthands of ITIP, Citip and papers.
#pragma once

#include "core/statement/statement.h"
#include "io/read/lists/names.h"
#include "io/read/typed/layout.h"

namespace clrp::io {

/// Adds the entry's arrows and constraints to the statement. Returns whether one was written with "->".
bool read_relations(const Entry& entry, const Names& names, Statement& statement);

}  // namespace clrp::io
