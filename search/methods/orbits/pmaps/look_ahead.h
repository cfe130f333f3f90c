// A variable that adds nothing to the rank of those mapped so far needs a subspace in their span. If more
// variables are left with no subspace than the map will leave out, it cannot be finished. This shows several
// levels before the ranks themselves would.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/base/limits.h"
#include "search/machinery/groups/permutation_group.h"
#include "search/machinery/ranks/rank_model.h"

namespace clrp::orbits {

/// What the root intervals say that each set of variables spans. Shared by all threads.
struct SpannedVariables {
  struct OfSet {
    Subset always = 0;
    /// If it has `highest_rank`.
    Subset at_highest = 0;
    int highest_rank = 0;
  };

  SpannedVariables() = default;
  SpannedVariables(const ClosedSets& sets, const Intervals& root);

  /// By closed set.
  std::vector<OfSet> of;
  /// No smaller set spans another variable.
  int least_size = kMaxDenseVariables;
};

/// One for each thread.
class LookAhead {
 public:
  LookAhead(const ClosedSets& sets, const SpannedVariables& spanned) : sets_(&sets), spanned_(&spanned) {}

  /// For a code with this rank vector, which must outlive the use. Each subspace may get its `possible`
  /// variables.
  void start(std::span<const std::uint8_t> ranks, std::span<const Subset> possible);

  /// The variables that the subspace may get, once those before it are mapped.
  [[nodiscard]] Subset variables_for(int subspace) const { return variables_[subspace][subspace]; }

  /// Maps the subspace. `images` has the variables of each set of those before it. Returns false if the map
  /// cannot be finished.
  [[nodiscard]] bool place(int subspace, int variable, const Subset* images);

 private:
  /// A set of subspaces that does not span all the later ones.
  struct Flat {
    /// Without its last.
    Subset earlier = 0;
    /// The later subspaces that are outside its span.
    Subset outside = 0;
    int rank = 0;
  };

  void list_flats(int last);

  const ClosedSets* sets_;
  const SpannedVariables* spanned_;
  std::span<const std::uint8_t> ranks_;
  int size_ = 0;
  /// By their last subspace. Those that are not in `listed_` are an older code's.
  std::array<std::vector<Flat>, kMaxDenseVariables> flats_;
  Subset listed_ = 0;
  /// By how many are mapped, and then by subspace.
  std::array<std::array<Subset, kMaxDenseVariables + 3>, kMaxDenseVariables + 1> variables_{};
};

}  // namespace clrp::orbits
