// While a constraint is parsed, a rate stands in it as the rank of a variable past all the real ones.
#pragma once

#include "core/statement/statement.h"
#include "io/read/typed/constraint_reader.h"

namespace clrp::io {

constexpr int variable_of_rate(int rate) { return kMaxVariables - 1 - rate; }

/// Throws InputError unless the names are few, new and plain words, and there is room for them.
void declare_rates(std::vector<std::string> names, Place place, Statement& statement);

/// Returns false, and sets nothing, unless the sum has only rates, and no weight is negative.
bool set_objective(Sum sum, Statement& statement);

/// Moves the constraints that have a rate or a constant to the rates' bounds. Throws InputError if a rate is
/// in none of them.
void separate_rate_bounds(Place place, Statement& statement);

}  // namespace clrp::io
