// Releases 1 and 2 kept a note of its own for each two-sided question. These read them, if they are there.
#pragma once

#include "search/questions/two_sided/sides.h"

namespace clrp {

[[nodiscard]] std::optional<SavedSides> released_ratio(const RunControl& control);
[[nodiscard]] std::optional<SavedSides> released_curve(const RunControl& control);
/// Its outer bound had no proofs, so only the rays of that are kept, as known to be within the bound.
[[nodiscard]] std::optional<SavedSides> released_region(const Statement& statement,
                                                        const RunControl& control);

}  // namespace clrp
