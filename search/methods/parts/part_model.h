// What a mixture of parts must achieve. Ranks add up in a direct sum, so each linear constraint is a
// condition on the sum alone. Two kinds of problem ask even less of a part, since a generic choice repairs
// the sum:
//
//  - A sink may learn only some of a source. If each learns k dimensions of it in the sum, then all decode
//  the
//    source once it is restricted to a generic subspace of dimension k.
//  - If each authorized set learns k + w dimensions of a secret and each forbidden set at most w, restrict
//  the
//    secret to k + w dimensions as above, and take a generic k of those as the secret.
#pragma once

#include "core/base/limit_check.h"
#include "core/statement/statement.h"
#include "core/trusted/corners.h"

namespace clrp::parts {

/// What the search for one part sees of the problem.
struct PartShape {
  int size = 0;
  /// The first so many variables are independent, and have coordinates of their own.
  int messages = 0;
  bool is_spanned_by_messages = false;
  /// They say which variables are worth combining.
  std::vector<Arrow> arrows;
  /// A sum of ranks that is never negative, and must be zero in each part.
  std::vector<Term> deficit;
};

struct PartModel {
  PartShape shape;
  /// Their `rates` are the statement's, and then w if there is a leak.
  std::vector<Inequality> conditions;
  int rate_count = 0;
  bool has_leak = false;
  /// Empty if the sum needs no repair. Else the size of each message, in units.
  std::vector<mpq_class> message_sizes;
  /// Sums of ranks that the repair must make zero.
  std::vector<std::vector<Term>> repaired;

  [[nodiscard]] int unknowns() const { return rate_count + (has_leak ? 1 : 0); }
};

/// The statement's constraints must have no constants, unless it has no rates.
[[nodiscard]] PartModel part_model(const Statement& statement, const LimitCheck& check);

/// With one rate t: each message has its entry as its size, and each other variable at most t times its
/// entry, or just its entry if it is in `exact`.
[[nodiscard]] Statement with_one_rate(Statement statement, std::span<const std::int64_t> sizes,
                                      VariableSet exact = {});

}  // namespace clrp::parts
