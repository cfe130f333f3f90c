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

/// As cone_of(), for a cone whose inequalities are known too. Either list may have more than is needed.
[[nodiscard]] Cone cone_between(const std::vector<IntegerVector>& generators,
                                const std::vector<IntegerVector>& inequalities);

/// One for each facet of the cone that the rays generate, and those that are zero on all of it.
[[nodiscard]] std::vector<IntegerVector> needed_inequalities(const std::vector<IntegerVector>& inequalities,
                                                             const std::vector<IntegerVector>& rays);

[[nodiscard]] bool satisfies(std::span<const IntegerVector> inequalities, const IntegerVector& point);

/// The positive multiple of a non-zero vector that has coprime integers.
[[nodiscard]] IntegerVector coprime_integers(const std::vector<mpq_class>& vector);

/// Throws InputError if one does not fit.
[[nodiscard]] IntegerVector small_integers(const std::vector<mpz_class>& vector);

}  // namespace clrp
