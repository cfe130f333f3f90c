#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/base/limits.h"
#include "core/base/subset.h"

namespace clrp {

/// Of up to 32 points: point i goes to entry i.
using Permutation = std::array<std::uint8_t, kMaxCodeSize>;

[[nodiscard]] Permutation identity_permutation();
[[nodiscard]] Subset permuted(const Permutation& permutation, Subset set);

/// A group given by generators, and never listed.
class PermutationGroup {
 public:
  /// Sims's filter keeps the list short: at most one generator for each first moved point and its image.
  void add_generator(Permutation permutation);

  [[nodiscard]] bool is_trivial() const { return generators_.empty(); }
  [[nodiscard]] const std::vector<Permutation>& generators() const { return generators_; }

  [[nodiscard]] Subset orbit(int point) const;
  /// The least point of each orbit.
  [[nodiscard]] Subset orbit_leaders() const;
  [[nodiscard]] PermutationGroup stabiliser(int point) const;

 private:
  std::vector<Permutation> generators_;
};

}  // namespace clrp
