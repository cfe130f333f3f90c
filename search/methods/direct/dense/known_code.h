// A guard for the pruning rules. Given a solution, it throws std::logic_error at the first inference that
// excludes that solution, and names the rule. So an unsound rule shows even where the search would have gone
// on to find another code.
//
// The walk works up to a change of basis, so the guard keeps a map from the walk's coordinates into the known
// code's. follow_known_code() goes straight down the branch that this map sends onto the known code, which is
// quick at any size, and tests every rule on the way. The rules that carry a failure to other vectors act
// only after one, so the walker asks the guard about those as it goes.
#pragma once

#include <stdexcept>
#include <string>

#include "search/methods/direct/dense/domain.h"

namespace clrp::direct {

/// Throws unless the chooser, the domains and the stages all let the known code through.
void follow_known_code(const Context& context, const Arrangement& code);

/// Throws unless there are root intervals, and the code's ranks lie in them.
void require_within_intervals(const Arrangement& code, const RankModel& model,
                              const std::optional<Intervals>& root);

template <class Rows>
class KnownCodeGuard {
 public:
  using Row = typename Rows::Row;

  KnownCodeGuard(const Rows& ops, const Arrangement& code) : ops_(ops), code_(&code) {}

  [[noreturn]] static void fail(const std::string& rule, int variable) {
    throw std::logic_error(rule + " excludes the known code, at variable " + std::to_string(variable + 1));
  }

  /// The known subspace's shape, when the placed variables span this rank.
  [[nodiscard]] Option option_of(int variable, int rank) const;
  /// A basis of its part inside that span, in the walk's coordinates.
  [[nodiscard]] Echelon<Rows> inside_of(int variable, int rank) const;
  /// Maps the unit vectors from `rank` on to the rest of the known subspace.
  void place(int variable, int rank);

 private:
  Rows ops_;
  const Arrangement* code_;
  /// Where each of the walk's unit vectors goes.
  std::array<Row, Rows::kMaxColumns> images_{};
};

}  // namespace clrp::direct
