// If a polymatroid has a representation, so has every polymatroid made from it by merging variables: add
// up their subspaces. A merged problem has far fewer free parameters, so it can be refuted at once where
// the original makes the search try every value of parameters that do not matter.
//
// A useful merger keeps a few dependencies, and joins the variables that those do not tell apart.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <vector>

#include "core/problem/problem.h"

namespace clrp::direct {

/// One for each thread. The problem must give every rank.
class Coarsener {
 public:
  explicit Coarsener(const Problem& problem);

  /// A merged problem that was not returned before, if a few random tries find one.
  [[nodiscard]] std::optional<Problem> next(std::uint64_t seed);

 private:
  [[nodiscard]] std::vector<Subset> random_blocks(std::uint64_t seed) const;

  const Problem* problem_;
  /// The proper flats in which no member is independent of the others.
  std::vector<Subset> dependencies_;
  std::set<std::vector<Subset>> tried_;
};

}  // namespace clrp::direct
