// Easier problems whose codes give codes for the real one. They can only say yes.
//
//  Subfield  A code over a subfield has the same ranks over the whole field.
//  Fraction  The direct sum of k copies of a code has k times its ranks.
//  Small     Where the class leaves the dimensions or the rank free, the least ones are tried by themselves.
#pragma once

#include "core/algebra/subspace.h"
#include "core/problem/problem.h"

namespace clrp::presolve {

struct Restriction {
  Problem problem;
  int copies = 1;
  std::string_view name;

  /// The caller verifies it.
  [[nodiscard]] Arrangement lifted(const Arrangement& code, const Field& field) const;
};

/// The easiest first.
[[nodiscard]] std::vector<Restriction> restrictions_of(const Problem& problem);

}  // namespace clrp::presolve
