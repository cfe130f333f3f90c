#pragma once

#include "search/methods/orbits/extension/family.h"

namespace clrp::orbits {

/// The extensions of a chunk of parents.
struct Candidates {
  std::vector<Candidate> list;
  /// Whole paths, where a child's is not its parent's and one more step.
  std::vector<Step> steps;
  std::vector<PMap> pmaps;
  std::uint64_t rank_evaluations = 0;

  void clear() {
    list.clear();
    steps.clear();
    pmaps.clear();
    rank_evaluations = 0;
  }
};

/// Takes parents to their children and finished classes. One for each thread.
class Grower {
 public:
  virtual ~Grower() = default;

  /// Before symmetry and the filters, which leave far fewer.
  [[nodiscard]] virtual std::uint64_t count_extensions(Path parent) = 0;

  /// Appends the extensions of one of the parents. Returns how many canonical forms that took. There is a
  /// table only for a whole level.
  virtual std::uint64_t extend(const Parents& batch, std::size_t parent, ClassTable* table,
                               Candidates& found) = 0;

  /// For those whose claims hold. Tickets from `ticket` on, up to 2^32 of them, are this chunk's for the
  /// table of strong classes.
  virtual void complete(const Parents& batch, const Candidates& found, ClassTable* strong_table,
                        std::uint64_t ticket, ChunkResult& result) = 0;
};

}  // namespace clrp::orbits
