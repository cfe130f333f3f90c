#pragma once

#include <vector>

#include "core/result.h"

namespace clrp {

/// The exact description of the cone that some non-negative vectors of length `dimension` generate.
/// Where it has equalities, each facet is reduced modulo them, so equal cones get equal descriptions.
[[nodiscard]] Cone cone_of(int dimension, const std::vector<IntegerVector>& generators);

}  // namespace clrp
