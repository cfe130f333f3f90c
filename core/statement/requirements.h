// What a statement demands of the ranks, with the meaning of its kind written out.
#pragma once

#include "core/base/limit_check.h"
#include "core/statement/distance.h"
#include "core/statement/statement.h"

namespace clrp {

struct Requirements {
  std::vector<Arrow> arrows;
  std::vector<Constraint> constraints;
  /// As Statement::ranks.
  std::vector<std::uint8_t> ranks;
  /// Some arrow stands for a bound below 1, such as H(A|B) <= 1/2.
  bool has_rounded_arrow = false;
  /// As Statement::matroid.
  std::shared_ptr<const Matroid> matroid;
};

enum class RankValues : std::uint8_t {
  kReal,   // entropies of any random variables
  kWhole,  // dimensions
};

/// Throws InputError for an access structure with too many maximal sets that learn nothing.
[[nodiscard]] Requirements requirements_of(const Statement& statement, RankValues ranks,
                                           const LimitCheck& check = {});

[[nodiscard]] Constraint independence_of(VariableSet sources);

/// H(A, B) - H(A) <= 0 is an arrow, however it was written. The terms must be simplified.
[[nodiscard]] std::optional<Arrow> as_arrow(const Constraint& constraint, RankValues ranks);

/// The largest sets of parties that hold no authorized set. Throws as requirements_of() does.
[[nodiscard]] std::vector<VariableSet> maximal_forbidden_sets(const Statement& sharing,
                                                              const LimitCheck& check = {});

/// A constraint for each set that must span, or be independent. Nothing if they are too many to list.
[[nodiscard]] std::optional<std::vector<Constraint>> distance_constraints(int size, Distances distances);

}  // namespace clrp
