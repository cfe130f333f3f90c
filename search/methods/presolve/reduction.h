// Changes that keep the answer, and make a wide problem smaller or its variables less free.
//
// An edge is *plain* if one arrow gives it, no constraint names it, and the class does not count subspaces.
// Making a plain edge larger, inside the span of its inputs, harms nothing. So:
//
//  Filling     Each plain edge may as well be as large as its inputs surely allow.
//  Forwarding  One with room for all its inputs may as well be their sum, and they take its place. So does
//              any variable that is a function of one other with the same exact dimension.
//  Components  Where the fixed variables span everything, groups of edges that share no condition are solved
//              apart, since their codes agree on the fixed variables.
#pragma once

#include "core/algebra/subspace.h"
#include "core/problem/problem.h"

namespace clrp::presolve {

class Reduction {
 public:
  /// The problem must outlive it, and must not be a rank vector.
  explicit Reduction(const Problem& problem);

  /// From the smallest. The whole has a code just if each of them has.
  [[nodiscard]] const std::vector<Problem>& components() const { return components_; }

  /// From a code for each component. The caller verifies it.
  [[nodiscard]] Arrangement combined(const std::vector<Arrangement>& codes) const;
  /// A subproblem of the whole that has no code, given one of a component.
  [[nodiscard]] VariableSet core_of(std::size_t component, VariableSet core) const;

 private:
  void fill_and_forward();
  void substitute(int variable, VariableSet inputs);
  void split();

  const Problem* original_;
  /// With the numbering of the original. A variable that is replaced is in no arrow or constraint.
  Problem reduced_;
  VariableSet fixed_;
  /// In the order in which they were replaced.
  std::vector<Arrow> forwarded_;
  VariableSet kept_;
  std::vector<VariableSet> component_variables_;
  std::vector<Problem> components_;
};

}  // namespace clrp::presolve
