// Looks for small arrangements with a large weighted sum of ranks, by simulated annealing. It can only find
// parts, and never shows that there is none.
//
// Each lane of the kernels holds one walker. A move replaces one row by the same combination of other rows in
// every lane, so all the ranks that it changes come from a few vector eliminations. Each walker then takes or
// leaves the move at its own temperature.
#pragma once

#include <map>
#include "core/algebra/subspace.h"
#include "core/base/work.h"
#include "core/encoding/encoded_types.h"
#include "search/methods/parts/part_model.h"

namespace clrp::parts {

struct Pricing {
  /// Small enough that no move changes the sum by 2^15.
  std::vector<Term> weights;
  /// A typical weight of one dimension of one variable, which sets the temperatures.
  std::int64_t unit = 1;
  int field = 2;
  /// From 0. Each level doubles the moves, and the first few allow larger parts.
  int level = 0;
  std::uint64_t seed = 0;
};

struct Annealed {
  /// A few with a positive sum and no deficit, in their standard bases.
  std::vector<Arrangement> parts;
  Work work = 0;
};

/// Scales and rounds real weights. `unit` is in their scale.
[[nodiscard]] Pricing pricing_of(const PartShape& shape, const std::map<VariableSet, double>& weights,
                                 double unit);

[[nodiscard]] Annealed anneal(const PartShape& shape, const Pricing& pricing, const LimitCheck& check);

}  // namespace clrp::parts

namespace clrp {

template <>
inline constexpr auto kFields<parts::PartShape> = std::tuple(
    &parts::PartShape::size, &parts::PartShape::messages, &parts::PartShape::is_spanned_by_messages,
    &parts::PartShape::arrows, &parts::PartShape::deficit);
template <>
inline constexpr auto kFields<parts::Pricing> =
    std::tuple(&parts::Pricing::weights, &parts::Pricing::unit, &parts::Pricing::field,
               &parts::Pricing::level, &parts::Pricing::seed);

}  // namespace clrp
