#pragma once

#include "core/statement/constraint.h"
#include "io/read/lists/names.h"

namespace clrp::io {

/// Whether H(...), I(...) or one of their kin is among the tokens.
[[nodiscard]] bool has_measure(std::span<const Token> tokens);

/// Linear relations between entropies, such as `2 (H(A|BC) + I(A:B|C)) <= H(C)/2 <= 1`. Each relation of a
/// chain gives a constraint, and fractions and decimals are cleared by scaling it.
[[nodiscard]] std::vector<Constraint> read_constraints(Tokens tokens, const Names& names);

/// Terms over one denominator. A constant is a term of the empty set.
struct Sum {
  std::vector<Term> terms;
  std::int64_t denominator = 1;

  [[nodiscard]] bool is_constant() const;
  /// The numerator of the constant.
  [[nodiscard]] std::int64_t constant() const;
};

/// One side of a constraint.
[[nodiscard]] Sum read_sum(Tokens tokens, const Names& names);

}  // namespace clrp::io
