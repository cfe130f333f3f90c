// A p-map sends the subspaces of a partial code to distinct variables, so that every constraint on those
// variables can hold. The search walks the tree of maps in lexicographic order and returns the least
// p-map (the paper's X1). Three rules skip maps that cannot be the least (X2 to X4):
//
//  Resume            Cut to the parent's subspaces, a p-map is one of the parent, so it is no less than the
//                    parent's least. This needs the parent's subspaces first, and in the same order.
//  Code symmetry     If an automorphism fixes the subspaces before k and moves k to j, the least map gives
//                    k a smaller variable than j.
//  Problem symmetry  Each variable is the least of its orbit under the symmetries that fix those used so far.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "search/machinery/groups/permutation_group.h"
#include "search/machinery/ranks/rank_model.h"
#include "search/machinery/run/control.h"
#include "search/methods/orbits/pmaps/rank_profiles.h"
#include "search/methods/orbits/pmaps/settings.h"

namespace clrp::orbits {

/// The variable of each subspace.
using PMap = Permutation;

/// Shared by all threads.
struct PMapProblem {
  RankModel model;
  Intervals root;
  PermutationGroup symmetries;
  std::optional<RankProfiles> profiles;
};

struct PMapQuery {
  int size = 0;
  /// The rank of every subset of the subspaces.
  std::span<const std::uint8_t> ranks;
  /// Any group of automorphisms of that rank function.
  const PermutationGroup* automorphisms = nullptr;
  /// The least p-map of the first few subspaces.
  std::span<const std::uint8_t> parent;
};

/// One for each thread.
class PMapSearch {
 public:
  PMapSearch(const PMapProblem& problem, const OrbitSettings& settings, const RunControl& control);

  /// Adds the ranks that it looks up to `evaluations`, a number that does not depend on the threads.
  [[nodiscard]] std::optional<PMap> least(const PMapQuery& query, std::uint64_t& evaluations);

  /// Every p-map that the symmetry rules leave.
  void for_each(const PMapQuery& query, const std::function<void(const PMap&)>& visit);

 private:
  struct Stabiliser {
    PermutationGroup group;
    Subset leaders = 0;
  };

  /// Returns true to end the walk.
  using Visit = std::function<bool()>;

  void begin(const PMapQuery& query);
  bool walk(int depth, bool follows_parent, int last_depth, const Visit& visit);
  bool assign(int depth, int variable);
  void undo_to(std::size_t mark);
  [[nodiscard]] bool can_hold(const Constraint& constraint) const;
  [[nodiscard]] Subset candidates(int depth, bool follows_parent);
  const Stabiliser& stabiliser_of(Subset used);
  std::optional<PMap> least_in_parallel(const PMapQuery& query, std::uint64_t& evaluations);

  const PMapProblem* problem_;
  const OrbitSettings* settings_;
  const RunControl* control_;
  std::unordered_map<Subset, Stabiliser> stabilisers_;

  const PMapQuery* query_ = nullptr;
  PMap map_{};
  /// For each subspace, the earlier ones that must have smaller variables.
  std::array<Subset, kMaxCodeSize> follows_{};
  /// For each subspace, the variables that it may get.
  std::array<Subset, kMaxCodeSize> possible_{};
  /// For each subset of the subspaces, how many lie in its span, plus the variables that no subspace gets.
  std::vector<std::uint8_t> room_;
  /// The size of each closed set.
  std::vector<std::uint8_t> closure_sizes_;
  /// The variables of each subset of the mapped subspaces.
  std::vector<Subset> images_;
  /// The rank of each closed set that the map has reached, or kUnset.
  std::vector<std::uint8_t> values_;
  std::vector<ClosedSets::Id> trail_;
  std::uint64_t evaluations_ = 0;
  std::uint64_t next_poll_ = 0;
  /// In a subtree's task: true once an earlier subtree has a p-map.
  std::function<bool()> is_obsolete_;
};

}  // namespace clrp::orbits
