// Simple extensions: one subspace from each orbit of the parent's stabiliser.
//
// A code lives in its own span. The part of a new subspace outside that span is new unit vectors, so only
// its dimension is a choice, and one tree serves every rank.
//
// Two extensions can still be isomorphic, by a map that does not send one new subspace to the other. That
// cannot happen if invariants single the new subspace out. So only the ties need a canonical form. In a
// whole level the form is looked up in a table. Otherwise a tie is kept only if the form itself singles out
// the new subspace's orbit (McKay's canonical deletion), which needs no word from any other parent.
//
// Under constraints, most extensions have no p-map. One walk rules those out before any canonical form
// (siblings.h). It drops whole classes, so the rest keep their order.
#pragma once

#include <map>
#include <tuple>

#include "search/methods/orbits/extension/deletion_filter.h"
#include "search/methods/orbits/extension/grassmannian.h"
#include "search/methods/orbits/extension/grower.h"
#include "search/methods/orbits/extension/siblings.h"
#include "search/methods/orbits/forms/canonicaliser.h"

namespace clrp::orbits {

/// One for each thread.
template <class Rows>
class Extender {
 public:
  using Row = typename Rows::Row;

  /// `pmaps` is null if the plan has none.
  Extender(const Plan& plan, const Rows& ops, PMapSearch* pmaps);

  /// A candidate's code, valid until the next call of anything here.
  const PackedCode<Rows>& code_of(const Parents& batch, const Candidate& candidate);

  /// These two are as in grower.h.
  [[nodiscard]] std::uint64_t count_extensions(Path parent);

  std::uint64_t extend(const Parents& batch, std::size_t parent, ClassTable* table, Candidates& found);

 private:
  /// The candidates of one shape.
  struct Shape {
    Grassmannian<Rows> insides;
    /// The hyperplanes on every candidate, if that is little memory.
    std::vector<std::uint64_t> hyperplanes;
  };

  struct Job {
    ClassTable* table;
    Candidates& found;
    Path path;
    std::size_t parent = 0;
    std::uint64_t ticket = 0;
    std::uint64_t forms = 0;
  };

  /// An extension that waits for the walk.
  struct Waiting {
    Step step;
    Subset rivals;
    std::size_t sibling;
  };

  Shape& shape_of(int ambient, int inside, int outside);
  void push(const Step& step);
  void load(Path path);
  /// Of the subspaces that may extend the loaded code.
  template <class Visit>
  void for_each_shape(const Visit& visit) const;
  void extend_by(Step step, Job& job);
  const std::uint64_t* hyperplanes_of(Shape& shape, const Geometry& geometry, int outside,
                                      std::uint32_t first, std::uint32_t count);
  void visit_orbit(const Grassmannian<Rows>& insides, std::uint32_t index);
  /// `rivals` are the older subspaces that tie with the new one.
  void offer(const Step& step, Subset rivals, Job& job);
  void settle_waiting(Job& job);
  /// Returns whether it is kept.
  bool settle(const Step& step, Subset rivals, Job& job);
  [[nodiscard]] bool is_canonical_deletion(Subset rivals, Job& job);

  const Plan* plan_;
  Rows ops_;
  std::map<std::tuple<int, int, int>, Shape> shapes_;
  Canonicaliser<Rows> canonicaliser_;
  DeletionFilter<Rows> filter_;
  std::optional<Siblings> siblings_;
  std::vector<Waiting> waiting_;
  std::vector<std::uint8_t> ranks_;

  /// Neighbouring parents share most steps, so the code is kept, with the step of each of its subspaces.
  PackedCode<Rows> code_;
  std::array<Step, kMaxCodeSize> steps_of_code_{};

  std::vector<SemilinearMap<Rows>> automorphisms_;
  std::vector<bool> visited_;
  std::vector<std::uint32_t> pending_;
  std::vector<std::uint64_t> block_hyperplanes_;
  std::uint64_t steps_ = 0;
};

}  // namespace clrp::orbits
