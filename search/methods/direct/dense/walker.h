// One depth-first walk of the search tree. Each level places a variable, and each step within a level adds
// one vector to its subspace.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "core/algebra/subspace.h"
#include "search/machinery/walk/point_sequence.h"
#include "search/machinery/walk/searcher.h"
#include "search/methods/direct/dense/chooser.h"
#include "search/methods/direct/dense/refuted_vectors.h"

namespace clrp::direct {

/// With the problem, this fixes the tree.
struct Strategy {
  std::uint64_t seed = 0;
  /// A restart: random orders, and little patience with a step that yields nothing new.
  bool is_restart = false;
};

template <class Rows>
class Walker {
 public:
  using Row = typename Rows::Row;
  using End = walk::End;

  Walker(const Context& context, const Rows& ops, StageCache& stages);

  walk::WalkResult walk(const walk::Task& task, Strategy strategy, const walk::Poll& poll);

  /// These three are for use within the poll, or just after the walk.
  walk::Trail& trail() { return trail_; }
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

  End place(int depth, const Stage& stage, int subfield);
  End grow(int depth, int index);
  End try_vector(int depth, int index, const Row& point, const Row& vector);
  End finish_subspace(int depth, const Step& last);
  End accept(const Stage& stage);
  /// Counts the work, and returns false if the poll ends the walk.
  [[nodiscard]] bool may_spend(std::uint64_t steps);
  /// Throws if there is a known code that agrees with the placed variables, and whose next subspace holds
  /// the step's span and this vector.
  void guard(const char* rule, int depth, const Step& step, const Row& vector) const;

  Step& step_at(Level& level, int index);
  walk::PointSequence<Rows> points_of(std::span<const std::uint64_t> blocks, std::uint64_t seed) const;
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

  walk::Trail trail_;
  Strategy strategy_;
  const walk::Poll* poll_ = nullptr;
  walk::WalkResult result_;
  int depth_ = 0;
  Work unreported_work_ = 0;
  std::uint64_t nodes_ = 0;
};

}  // namespace clrp::direct
