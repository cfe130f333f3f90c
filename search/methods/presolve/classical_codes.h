// Points on a normal rational curve are in general position. They give the Reed-Solomon codes, Shamir's
// scheme and the codes of combination networks.
#pragma once

#include "core/algebra/subspace.h"
#include "core/problem/question.h"

namespace clrp::presolve {

/// As SearchStats::settled_by.
inline constexpr std::string_view kClassicalCode = "a classical code";

/// `count` vectors, any `rank` of which are a basis, if a classical construction has that many.
[[nodiscard]] std::optional<Matrix> general_position(const Field& field, int rank, int count);

/// Verified. It is tried if the question has the shape of a uniform matroid, a threshold scheme or a
/// combination network, or is by distance, and all the variables have one dimension.
[[nodiscard]] std::optional<Arrangement> classical_code(const Question& question, const LimitCheck& check);

}  // namespace clrp::presolve
