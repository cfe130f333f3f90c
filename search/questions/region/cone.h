#pragma once

#include <gmpxx.h>

#include <span>
#include <vector>

#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// The exact description of the cone that some non-negative vectors of length `dimension` generate.
/// Where it has equalities, each facet is reduced modulo them, so equal cones get equal descriptions.
[[nodiscard]] Cone cone_of(int dimension, const std::vector<IntegerVector>& generators,
                           const RunControl& control = {});

/// The extreme rays of a cone with no line in it, sorted.
[[nodiscard]] std::vector<IntegerVector> rays_of(int dimension,
                                                 const std::vector<IntegerVector>& inequalities,
                                                 const RunControl& control);

[[nodiscard]] bool satisfies(std::span<const IntegerVector> inequalities, const IntegerVector& point);
[[nodiscard]] bool contains(const Cone& cone, const IntegerVector& point);

/// The positive multiple of a non-zero vector that has coprime integers.
[[nodiscard]] IntegerVector coprime_integers(const std::vector<mpq_class>& vector);

}  // namespace clrp
