#pragma once

#include <set>
#include <span>
#include <vector>

#include "core/base/limit_check.h"
#include "core/statement/statement.h"
#include "core/trusted/exact.h"

namespace clrp::trusted {

using Point = std::vector<mpq_class>;

/// normal . x >= bound
struct HalfSpace {
  Point normal;
  mpq_class bound;
};

/// The vertices of the non-negative points that lie in all the half-spaces.
[[nodiscard]] std::set<Point> corners_of(int dimension, std::span<const HalfSpace> half_spaces,
                                         const LimitCheck& check = {});

/// The least value of the rates' objective at these corners, if there are any.
[[nodiscard]] std::optional<mpq_class> least_objective(const Rates& rates, const std::set<Point>& corners);

}  // namespace clrp::trusted
