// What is known of each variable's subspace: a lower space that it holds, and an upper space that holds it. A
// placed variable has the two equal. Three rules tighten them until nothing changes.
//
//  Supply  An arrow's outputs lie in the sum of the upper spaces of its inputs.
//  Demand  An arrow's inputs must still gain the part of its outputs that they lack, and each vector that
//          they have room for gains at most one. With no room to spare, every such vector must gain, so it
//          lies in the sum of what they have and the outputs. This rule works from sinks towards sources.
//  Gains   H(B|A) is known up to the vectors that A and B still lack, which bounds each constraint's sum.
//
// Every inference keeps its cause, so that a failure can say which placed variables it follows from.
#pragma once

#include "core/algebra/intersection.h"
#include "search/machinery/walk/settings.h"
#include "search/methods/direct/sparse/sparse_model.h"

namespace clrp::direct {

struct Cause {
  /// The variables whose subspaces, as far as they are chosen, are assumed.
  VariableSet assumed;
  /// Those that the constraints which were used name.
  VariableSet involved;

  Cause& operator|=(const Cause& other) {
    assumed |= other.assumed;
    involved |= other.involved;
    return *this;
  }
};

/// One for each walk.
template <class Rows>
class SubspaceBounds {
 public:
  using Row = typename Rows::Row;

  struct Variable {
    Echelon<Rows> lower;
    Echelon<Rows> upper;
    /// Once its dimension is chosen, both ends are that.
    Range dims;
    /// Of the upper space.
    Cause cause;
    /// Its dimension is chosen, and perhaps some vectors.
    bool is_begun = false;

    [[nodiscard]] int room() const { return dims.high - lower.dim(); }
    [[nodiscard]] bool is_placed() const { return is_begun && room() == 0; }
  };

  SubspaceBounds(const SparseModel& model, const Rows& ops, const DirectSettings& settings);

  [[nodiscard]] const Variable& operator[](int variable) const { return variables_[variable]; }
  /// The chosen vectors span this many of the first unit vectors.
  [[nodiscard]] int rank() const { return rank_; }

  // These three return false on a contradiction. Then only failure() and undo() may be used.
  /// Places the fixed variables.
  [[nodiscard]] bool start();
  /// The variable has this dimension, with `outside` new unit vectors, and the rest in the span so far.
  [[nodiscard]] bool begin(int index, int dim, int outside);
  /// The vector must lie in the upper space, and not in the lower.
  [[nodiscard]] bool add(int index, const Row& vector);

  [[nodiscard]] const Cause& failure() const { return failure_; }
  /// The variables of the constraint that failed.
  [[nodiscard]] VariableSet culprits() const { return culprits_; }

  /// A point to come back to.
  [[nodiscard]] std::size_t mark() const { return saved_.size(); }
  void undo(std::size_t mark);

  /// The sum of the lower spaces. Adds what that assumes to `cause`.
  void add_lower_spaces(VariableSet set, Echelon<Rows>& sum, Cause& cause) const;

  /// Work since the last call.
  [[nodiscard]] std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  struct Saved {
    int variable;
    int rank;
    Variable state;
  };

  Variable& change(int variable);
  void wake(int variable);
  bool settle(int index);
  bool propagate();
  bool fail(Cause cause, VariableSet culprits);
  bool restrict_to(int index, const Echelon<Rows>& space, const Cause& cause, VariableSet culprits);
  bool apply_supply(const Arrow& arrow);
  bool apply_demand(const Arrow& arrow);
  bool apply_gains(const GainConstraint& constraint);
  [[nodiscard]] Range range_of(const Gain& gain, Cause& cause) const;

  const SparseModel* model_;
  Rows ops_;
  const DirectSettings* settings_;
  std::vector<Variable> variables_;
  int rank_ = 0;
  std::vector<Saved> saved_;
  /// Arrows whose supply must be applied again, in the order in which they were woken.
  std::vector<int> due_;
  std::vector<std::uint8_t> is_due_;
  Cause failure_;
  VariableSet culprits_;
  std::uint64_t steps_ = 0;
};

}  // namespace clrp::direct
