// One depth-first walk on the sparse model. As in the dense walk, each level places a variable, a vector at a
// time, and dimensions outside the span so far are new unit vectors.
//
// A wide search fails for local reasons, so each failure comes with the placed variables that it follows
// from. A level that is not among them is skipped, since all its other branches would fail alike (Prosser's
// conflict-directed backjumping). When a variable has no subspace left, the causes of its failures are a
// nogood. The next variable is the one with the fewest subspaces for the failures that it has lately been
// part of.
#pragma once

#include "search/machinery/walk/searcher.h"
#include "search/methods/direct/sparse/nogoods.h"

namespace clrp::direct {

template <class Rows>
class SparseWalker {
 public:
  using Row = typename Rows::Row;

  /// `activity` has an entry for each variable. Walkers of one thread may share it.
  SparseWalker(const SparseModel& model, const Rows& ops, const DirectSettings& settings,
               std::vector<double>& activity);

  /// A restart has random orders, and tries the subspaces of the last walk first.
  walk::WalkResult walk(const walk::Task& task, std::uint64_t seed, bool is_restart, const walk::Poll& poll);

  walk::Trail& trail() { return trail_; }
  [[nodiscard]] Stop gap() const { return result_.gap; }
  [[nodiscard]] int depth() const { return static_cast<int>(path_.size()); }
  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }
  /// After a walk that found nothing: whether it has refuted the whole tree, and not just its own piece.
  [[nodiscard]] bool has_proved_failure() const { return failure_.is_proved; }
  /// If so, the variables of the constraints that it needed.
  [[nodiscard]] VariableSet core() const { return failure_.cause.involved; }

 private:
  using End = walk::End;

  struct Failure {
    Cause cause;
    /// False if some branches were not this walk's, or were left out. Nothing can then be learnt from it.
    bool is_proved = true;
  };

  struct Shape {
    int dim = 0;
    int outside = 0;
  };

  // When these return End::kExhausted, failure_ says why.
  End place_next();
  End place(int variable);
  End grow(int variable);
  End finish_variable(int variable);
  End accept();
  /// After a change to the bounds, which `is_sound` says they have survived.
  End go_on(int variable, bool is_sound);

  /// Tries the branches of one fork on this variable, until one fails for a cause that it is no part of.
  template <class Branch>
  End fork(int variable, std::uint64_t width, Cause cause, const Branch& branch);

  [[nodiscard]] int choose_variable() const;
  [[nodiscard]] std::vector<Shape> shapes_of(int index) const;
  /// A space that the variable's subspace must meet outside its lower space.
  [[nodiscard]] Basis<Rows> branch_space(int index, Cause& cause);
  [[nodiscard]] Failure unproved() const;
  void note_failure(VariableSet variables);
  void guard(const char* rule, const Cause& cause) const;

  const SparseModel* model_;
  Rows ops_;
  const DirectSettings* settings_;
  std::vector<double>* activity_;
  SubspaceBounds<Rows> bounds_;
  Nogoods nogoods_;
  /// The variables that are begun, in order.
  std::vector<int> path_;
  /// By variable: the subspace that it last had.
  std::vector<Basis<Rows>> last_placed_;

  walk::Trail trail_;
  bool is_restart_ = false;
  const walk::Poll* poll_ = nullptr;
  walk::WalkResult result_;
  Failure failure_;
  std::uint64_t unreported_steps_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace clrp::direct
