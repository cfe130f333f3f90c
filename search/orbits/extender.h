// Simple extensions: one subspace from each orbit of the parent's stabiliser.
//
// A code lives in its own span. The part of a new subspace outside that span is new unit vectors, so only
// its dimension is a choice, and one tree serves every rank.
//
// Two extensions can still be isomorphic, by a map that does not send one new subspace to the other. That
// cannot happen if invariants single the new subspace out. So only the ties need a canonical form and the
// table.
#pragma once

#include <map>
#include <tuple>

#include "search/orbits/canonicaliser.h"
#include "search/orbits/deletion_filter.h"
#include "search/orbits/grassmannian.h"
#include "search/orbits/plan.h"

namespace clrp::orbits {

/// One for each thread.
template <class Rows>
class Extender {
 public:
  using Row = typename Rows::Row;

  Extender(const Plan& plan, const Rows& ops);

  /// The code of a node whose ancestors are in `levels`, valid until the next call of anything here.
  const PackedCode<Rows>& code_of(std::span<const Level> levels, const Node& node);

  /// Appends the extensions of a class of the last level. Returns how many canonical forms that took.
  std::uint64_t extend(std::span<const Level> levels, std::uint32_t parent, ClassTable& table,
                       std::vector<Candidate>& found);

 private:
  /// The candidates of one shape.
  struct Shape {
    Grassmannian<Rows> insides;
    /// The hyperplanes on every candidate, if that is little memory.
    std::vector<std::uint64_t> hyperplanes;
  };

  struct Job {
    ClassTable& table;
    std::vector<Candidate>& found;
    std::uint64_t ticket = 0;
    std::uint64_t forms = 0;
  };

  Shape& shape_of(int ambient, int inside, int outside);
  void push(const Node& node);
  void load(std::span<const Level> levels, std::uint32_t index);
  void extend_by(Node node, Job& job);
  const std::uint64_t* hyperplanes_of(Shape& shape, const Geometry& geometry, int outside,
                                      std::uint32_t first, std::uint32_t count);
  void strike_orbit(const Grassmannian<Rows>& insides, std::uint32_t index);
  void settle(const Node& node, Standing standing, Job& job);

  const Plan* plan_;
  Rows ops_;
  std::map<std::tuple<int, int, int>, Shape> shapes_;
  Canonicaliser<Rows> canonicaliser_;
  DeletionFilter<Rows> filter_;

  /// Neighbouring nodes share most ancestors, so the code is kept, with the node of each of its subspaces.
  PackedCode<Rows> code_;
  int loaded_ = 0;
  std::array<std::uint32_t, kMaxCodeSize> loaded_nodes_{};

  std::vector<SemilinearMap<Rows>> automorphisms_;
  std::vector<bool> struck_;
  std::vector<std::uint32_t> pending_;
  std::vector<std::uint64_t> block_hyperplanes_;
  std::uint64_t steps_ = 0;
};

}  // namespace clrp::orbits
