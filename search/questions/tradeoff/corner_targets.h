#pragma once

#include "core/trusted/corners.h"
#include "search/methods/parts/part_search.h"
#include "search/questions/two_sided/flat_search.h"

namespace clrp::tradeoff {

/// Of symbols to the unit. Variables may be far smaller than a unit, so the rank limit does not bound it.
inline constexpr int kLargestScale = 1'000'000'000;

/// The flat search's question for a code at these rates, with `scale` symbols to the unit. A variable that no
/// constraint bounds gets `spare` symbols. Nothing if the sizes pass the rank limit.
[[nodiscard]] std::optional<FlatTarget> target_at(const Statement& statement, const trusted::Point& rates,
                                                  int scale, int spare, int field);

/// The least at which the rates and the constants are whole numbers of symbols.
[[nodiscard]] mpz_class least_scale(const Statement& statement, const trusted::Point& rates);

/// Codes that need no search, each at the least rates that it achieves. Each rate in turn is kept smallest,
/// as by "send everything" and "store everything" in caching.
[[nodiscard]] std::vector<parts::MixedCode> plain_corners(const Statement& statement, const Field& field,
                                                          const LimitCheck& check);

}  // namespace clrp::tradeoff
