// A problem as the sparse search sees it: only the sets that its constraints name, and who is in which.
#pragma once

#include "core/problem/problem.h"

namespace clrp::direct {

/// coefficient * H(added | given).
struct Gain {
  VariableSet added;
  VariableSet given;
  std::int64_t coefficient = 0;
};

/// A constraint with its terms paired into gains, which can be bounded far better than their two ranks apart.
struct GainConstraint {
  std::vector<Gain> gains;
  std::int64_t low = 0;
  std::int64_t high = 0;
  VariableSet variables;
};

/// Immutable, so threads share it. The problem must outlive it, and must not be a rank vector.
class SparseModel {
 public:
  struct Variable {
    Range dims;
    /// The arrows that it is an input of, and an output of; and the constraints that name it.
    std::vector<int> feeds;
    std::vector<int> follows;
    std::vector<int> constraints;
  };

  SparseModel(const Problem& problem, const LimitCheck& check);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] int size() const { return problem_->size(); }
  [[nodiscard]] const Variable& variable(int index) const { return variables_[index]; }
  [[nodiscard]] VariableSet fixed() const { return fixed_; }
  /// The length of every row: the largest rank that is searched.
  [[nodiscard]] int columns() const { return columns_; }
  /// A code could have a rank past the limit.
  [[nodiscard]] bool is_clipped() const { return is_clipped_; }
  /// No variable is on both sides of one.
  [[nodiscard]] const std::vector<Arrow>& arrows() const { return arrows_; }
  /// Less what fixed() settles, and with the least rank of the class if that says anything.
  [[nodiscard]] const std::vector<Constraint>& constraints() const { return constraints_; }
  /// The same ones.
  [[nodiscard]] const std::vector<GainConstraint>& gain_constraints() const { return gain_constraints_; }
  /// The variables that are not fixed, each after the inputs of some arrow into it if that is possible.
  [[nodiscard]] const std::vector<int>& order() const { return order_; }

 private:
  const Problem* problem_;
  VariableSet fixed_;
  int columns_ = 0;
  bool is_clipped_ = false;
  std::vector<Variable> variables_;
  std::vector<Arrow> arrows_;
  std::vector<Constraint> constraints_;
  std::vector<GainConstraint> gain_constraints_;
  std::vector<int> order_;
};

}  // namespace clrp::direct
