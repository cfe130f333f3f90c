#pragma once

#include <vector>

#include "core/problem/problem.h"
#include "core/statement/proof.h"
#include "search/ranks/closed_sets.h"

namespace clrp::bounds {

/// All that a proof may assume: the arrows, through their closed sets, and some inequalities.
class Premises {
 public:
  /// The constraints, and the ends of each range of the class.
  static Premises of(const Problem& problem);
  /// Only the constraints. Throws InputError unless each has no constant, so that codes can be scaled.
  static Premises scalable(const Statement& statement);
  /// As scalable(), and every message has rank 1, and every other variable at most t.
  static Premises for_ratio(const Statement& statement);

  /// Less the facts that mention t.
  [[nodiscard]] Premises without_ratio() const;

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] const std::vector<Arrow>& arrows() const { return arrows_; }
  [[nodiscard]] const ClosedSets& sets() const { return sets_; }
  /// As they were stated.
  [[nodiscard]] const std::vector<Inequality>& facts() const { return facts_; }

  [[nodiscard]] bool includes(const Inequality& fact) const;
  /// `image` must be a permutation of the variables.
  [[nodiscard]] bool is_kept_by(const std::vector<int>& image) const;

  /// With closed sets in its terms, sorted and merged, and none that has rank zero by the arrows.
  [[nodiscard]] Inequality closed(const Inequality& inequality) const;
  [[nodiscard]] const std::vector<Inequality>& closed_facts() const { return closed_facts_; }

 private:
  Premises(const Problem& problem, std::vector<Inequality> facts);

  int size_;
  std::vector<Arrow> arrows_;
  ClosedSets sets_;
  std::vector<Inequality> facts_;
  /// Sorted and distinct.
  std::vector<Inequality> closed_facts_;
};

/// For each closed set, the first one that the permutations join it to.
[[nodiscard]] std::vector<ClosedSets::Id> orbit_leaders(const ClosedSets& sets,
                                                        const std::vector<std::vector<int>>& permutations);

}  // namespace clrp::bounds
