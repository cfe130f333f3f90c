#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/algebra/subspace.h"
#include "core/problem/problem.h"

namespace clrp {

/// Why the labelled code is no solution, or nothing if it is one. Uses no part of any search.
/// Variables go by number where `names` has none.
[[nodiscard]] std::optional<std::string> find_fault(const Problem& problem, const Arrangement& code,
                                                    std::span<const std::string> names = {});

/// What a search found, in the basis of core/algebra/coordinates.h, and checked in that form. A fault is a
/// bug in the search, so it throws std::logic_error.
[[nodiscard]] Arrangement verified_standard_form(const Problem& problem, const Arrangement& code);

}  // namespace clrp
