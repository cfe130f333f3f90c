// The curve of a problem's rates, from both sides (Benson's outer approximation). The outer region starts as
// all rates. Each of its corners is then either cut off by a proved edge, or reached by a code. When every
// corner has its code, the curve is exact.
#pragma once

#include "search/questions/two_sided/sides.h"

namespace clrp {

/// Runs until the sides meet, or the run is stopped. Throws InputError if the statement has no rates.
[[nodiscard]] TradeoffResult best_tradeoff(const Statement& statement, const TwoSidedSettings& settings,
                                           const RunControl& control);

}  // namespace clrp
