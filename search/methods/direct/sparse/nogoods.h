// Small failures that a walk remembers: subspaces for a few variables that no code has all of.
//
// Each nogood watches one of its placements that does not hold. When that one is made, the nogood moves to
// another, and if there is none it has been met again. Undoing a placement needs no work.
#pragma once

#include "core/base/key_table.h"
#include "search/methods/direct/sparse/subspace_bounds.h"

namespace clrp::direct {

class Nogoods {
 public:
  explicit Nogoods(int variables) : current_(variables, kUnplaced) {}

  /// `subspace` is a form that equal subspaces share. Returns the cause, if a nogood is now complete.
  [[nodiscard]] std::optional<Cause> place(int variable, std::span<const std::byte> subspace);
  void unplace(int variable) { current_[variable] = kUnplaced; }
  void unplace_all() { std::ranges::fill(current_, kUnplaced); }

  /// The assumed variables are all placed, and `last` is the one that is unplaced first.
  void learn(const Cause& cause, int last);

 private:
  using Placement = std::uint32_t;
  static constexpr Placement kUnplaced = UINT32_MAX;

  struct Nogood {
    Cause cause;
    /// Into placements_, which has one for each assumed variable, in order.
    std::size_t first = 0;
  };

  Placement placement_of(int variable, std::span<const std::byte> subspace);
  void forget();

  KeyTable<std::byte> numbers_;
  std::vector<std::byte> key_;
  /// By variable.
  std::vector<Placement> current_;
  std::vector<Nogood> nogoods_;
  std::vector<Placement> placements_;
  /// By placement.
  std::vector<std::vector<std::uint32_t>> watchers_;
};

}  // namespace clrp::direct
