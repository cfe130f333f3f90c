// One depth-first walk of the search tree. Each level places a variable, and each step within a level adds
// one vector to its subspace.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/algebra/subspace.h"
#include "search/direct/chooser.h"
#include "search/direct/point_sequence.h"
#include "search/direct/refuted_vectors.h"
#include "search/walk/trail.h"

namespace clrp::direct {

/// With the problem, this fixes the tree.
struct Strategy {
  std::uint64_t seed = 0;
  /// A restart: random orders, and little patience with a step that yields nothing new.
  bool is_probe = false;
};

struct WalkResult {
  /// Verified.
  std::optional<Arrangement> code;
  /// The poll ended the walk.
  bool aborted = false;
  /// Why branches were left out, if any were. A walk refutes its task only if it has no code, was not
  /// aborted and has no gap.
  Stop gap = Stop::kNone;
};

template <class Rows>
class Walker {
 public:
  using Row = typename Rows::Row;
  /// Told the work done since it was last called. Returns false to end the walk.
  using Poll = std::function<bool(std::uint64_t ticks)>;

  Walker(const Context& context, const Rows& ops, StageCache& stages);

  WalkResult walk(const Task& task, Strategy strategy, const Poll& poll);

  /// These four are for use within the poll, or just after the walk.
  std::optional<Task> split() { return trail_.split(); }
  [[nodiscard]] Task remaining() const { return trail_.remaining(); }
  [[nodiscard]] Stop gap() const { return result_.gap; }
  [[nodiscard]] int depth() const { return depth_; }

  [[nodiscard]] std::uint64_t nodes() const { return nodes_; }

 private:
  /// The state with some vectors of a subspace chosen.
  struct Step {
    Step(const Context& context, const Rows& ops, simd::LaneBatch& scratch)
        : domain(context, ops, scratch), refuted(ops) {}

    Domain<Rows> domain;
    /// W, the span of the vectors chosen before this step.
    Echelon<Rows> span;
    /// The degree of a subfield that holds every entry chosen before this step.
    int subfield = 1;
    Row chosen{};
    RefutedVectors<Rows> refuted;
    Stabiliser<Rows> stabiliser;
  };

  struct Level {
    const Stage* stage = nullptr;
    const UnplacedVariable* candidate = nullptr;
    Option option;
    std::vector<std::unique_ptr<Step>> steps;
    /// Once the variable is placed.
    std::vector<Row> basis;
    /// Of the variables before this level. Computed when a step first fails.
    Stabiliser<Rows> stabiliser;
    bool has_stabiliser = false;
    Stage spare_child;
  };

  // These return true when the walk is over: with a code, or by the poll.
  bool place(int depth, const Stage& stage, int subfield);
  bool grow(int depth, int index);
  bool try_vector(int depth, int index, const Row& point, const Row& vector);
  bool finish_subspace(int depth, const Step& last);
  bool accept(const Stage& stage);
  bool spend(std::uint64_t ticks);

  Step& step_at(Level& level, int index);
  PointSequence<Rows> points_of(std::span<const std::uint64_t> blocks, std::uint64_t seed) const;
  const Stabiliser<Rows>& stabiliser_before(int depth);
  const Stabiliser<Rows>* begin_refuting(int depth, int index);
  void refute(Step& step, Row vector);
  bool is_refuted(int depth, int index, const Row& vector, Subset twin_levels);
  Subset twin_levels_of(int depth) const;
  int subfield_with(int subfield, const Row& vector) const;

  const Context* context_;
  Rows ops_;
  StageCache* stages_;
  simd::LaneBatch scratch_;
  FlatStore<Rows> flats_;
  Chooser<Rows> chooser_;
  std::vector<Level> levels_;
  std::vector<Row> coset_;

  Trail trail_;
  Strategy strategy_;
  const Poll* poll_ = nullptr;
  WalkResult result_;
  int depth_ = 0;
  std::uint64_t unreported_ticks_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace clrp::direct
