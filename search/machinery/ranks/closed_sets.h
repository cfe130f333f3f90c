// Subsets with one closure under the arrows have one rank in every solution, so they share one unknown.
// Only the look-up table here has an entry for every subset; all other work scales with the closed sets.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/problem/problem.h"

namespace clrp {

class ClosedSets {
 public:
  /// Closed sets are numbered so that subsets come before their supersets.
  using Id = std::uint32_t;

  ClosedSets(int variables, std::span<const Arrow> arrows);

  [[nodiscard]] Id count() const { return static_cast<Id>(sets_.size()); }
  [[nodiscard]] Subset all() const { return sets_.back(); }
  [[nodiscard]] Subset set(Id id) const { return sets_[id]; }
  /// The number of the closure of `set`.
  [[nodiscard]] Id id(Subset set) const { return ids_[set]; }
  [[nodiscard]] Id id(VariableSet set) const { return ids_[set.mask()]; }
  /// By set.
  [[nodiscard]] std::span<const Id> ids() const { return ids_; }

 private:
  std::vector<Id> ids_;
  std::vector<Subset> sets_;
};

}  // namespace clrp
