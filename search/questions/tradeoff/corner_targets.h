#pragma once

#include "core/trusted/corners.h"
#include "search/questions/two_sided/flat_search.h"

namespace clrp::tradeoff {

/// The flat search's question for a code at these rates, with `scale` symbols to the unit. A variable that no
/// constraint bounds gets `spare` units. Nothing if the sizes pass the rank limit.
[[nodiscard]] std::optional<RateTarget> target_at(const Statement& statement, const trusted::Point& rates,
                                                  int scale, int spare, int field);

/// The least at which the rates and the constants are whole numbers of symbols.
[[nodiscard]] mpz_class least_scale(const Statement& statement, const trusted::Point& rates);

}  // namespace clrp::tradeoff
