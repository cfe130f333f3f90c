// Listing classes, and the number of codes that a list stands for.
#pragma once

#include <vector>

#include "core/problem/question.h"
#include "search/methods/orbits/orbits.h"

namespace clrp::test {

[[nodiscard]] Question unconstrained(int size, int field, ClassOptions options);

/// Throws if the enumeration gives no count, or another count than that of its list.
[[nodiscard]] std::vector<ListedClass> list_of(const Question& question, const OrbitSettings& settings = {},
                                               int threads = 1);
/// UINT64_MAX if there is none.
[[nodiscard]] std::uint64_t count_of(const Question& question, const OrbitSettings& settings = {});

[[nodiscard]] double semilinear_group_order(const Field& field, int rank);
/// By the orbit-stabiliser theorem, the number of multisets that the classes stand for.
[[nodiscard]] double mass_of(const std::vector<ListedClass>& classes);

}  // namespace clrp::test
