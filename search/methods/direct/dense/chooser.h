// Picks the variable to place next: the one with the fewest possible subspaces. Estimating that means
// narrowing each unplaced variable's domain, which also finds the dead ends a level early.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>

#include "search/methods/direct/dense/domain.h"

namespace clrp::direct {

template <class Rows>
class Chooser {
 public:
  Chooser(const Context& context, const Rows& ops, simd::LaneBatch& scratch)
      : context_(&context), domain_(context, ops, scratch), bits_per_symbol_(std::log2(ops.order())) {}

  /// Null if some variable cannot be placed. A `noise` other than zero seeds a random bias. The choice
  /// depends on the arguments alone, as trail.h needs.
  const UnplacedVariable* choose(const Stage& stage, const FlatStore<Rows>& flats, std::uint64_t noise);

  [[nodiscard]] std::uint64_t domains_narrowed() const { return domains_narrowed_; }

 private:
  /// log2 of the estimate, or nothing if there is no possible subspace.
  std::optional<double> cost_of(const Stage& stage, const FlatStore<Rows>& flats,
                                const UnplacedVariable& candidate);

  const Context* context_;
  Domain<Rows> domain_;
  double bits_per_symbol_;
  int last_dead_end_ = 0;
  std::uint64_t domains_narrowed_ = 0;
};

}  // namespace clrp::direct
