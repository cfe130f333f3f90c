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
#include "search/methods/orbits/pmaps/look_ahead.h"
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
  SpannedVariables spanned;
};

struct PMapQuery {
  int size = 0;
  /// The rank of every subset of the subspaces.
  std::span<const std::uint8_t> ranks;
  /// Gives any group of automorphisms of that rank function, and may be empty. It is costly, and asked late.
  std::function<PermutationGroup()> automorphisms;
  /// No p-map of the first few subspaces that is less than this one extends to them all.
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

  /// Returns true to end the walk.
  using Visit = std::function<bool()>;

  /// Visits the p-maps in order, from `query.parent` on. If `budget` evaluations do not see the end, it
  /// returns the start of a map at which to go on.
  [[nodiscard]] std::optional<std::vector<std::uint8_t>> visit_within(const PMapQuery& query,
                                                                      std::uint64_t budget,
                                                                      const Visit& visit,
                                                                      std::uint64_t& evaluations);

  /// Visits these p-maps, which are sorted.
  void visit_each(const PMapQuery& query, std::span<const PMap> pmaps, const Visit& visit,
                  std::uint64_t& evaluations);
  /// Whether a walk leaves out maps that differ by a symmetry of the problem.
  [[nodiscard]] bool uses_symmetries() const {
    return settings_->problem_symmetry && !problem_->symmetries.is_trivial();
  }

  // The rest is for such a visit. "Next" is one more subspace than the query has.

  [[nodiscard]] const PMap& map() const { return map_; }
  /// Gives the visit more evaluations.
  void raise_budget(std::uint64_t evaluations) { budget_ = std::max(budget_, budget_ + evaluations); }
  [[nodiscard]] Subset next_variables() { return candidates(query_->size, false); }
  /// What the rank of these subspaces and the next can be, if that gets the variable.
  [[nodiscard]] Interval allowed_rank(Subset subspaces, int variable) {
    ++evaluations_;
    const ClosedSets::Id id = problem_->model.sets().id(images_[subspaces] | singleton(variable));
    return has_constraints_ ? within_constraints(id) : known_[id];
  }
  /// `ranks` has those of each subset with the next subspace.
  [[nodiscard]] std::optional<PMap> extended(int variable, const std::uint8_t* ranks);

 private:
  struct Stabiliser {
    PermutationGroup group;
    Subset leaders = 0;
  };

  /// Returns false if counting shows that there is no p-map.
  bool begin(const PMapQuery& query);
  bool walk(int depth, bool is_at_start, int last_depth, const Visit& visit);
  bool assign(int depth, int variable);
  bool take_ranks(int depth, int variable, const std::uint8_t* ranks);
  /// The start of a map at which the last walk paused.
  [[nodiscard]] std::optional<std::vector<std::uint8_t>> pause() const;
  void undo_to(std::size_t mark);
  /// The least and the most that its sum can be.
  [[nodiscard]] std::pair<std::int64_t, std::int64_t> extremes_of(const Constraint& constraint) const;
  [[nodiscard]] Interval within_constraints(ClosedSets::Id id) const;
  [[nodiscard]] Subset candidates(int depth, bool is_at_start);
  const Stabiliser& stabiliser_of(Subset used);
  std::optional<PMap> least_in_parallel(std::span<const std::uint8_t> start);

  const PMapProblem* problem_;
  const OrbitSettings* settings_;
  const RunControl* control_;
  bool has_constraints_;
  std::unordered_map<Subset, Stabiliser> stabilisers_;

  const PMapQuery* query_ = nullptr;
  PMap map_{};
  /// For each subspace, the earlier ones that must have smaller variables.
  std::array<Subset, kMaxCodeSize> follows_{};
  /// For each subspace, the variables that counting leaves it.
  std::array<Subset, kMaxCodeSize> possible_{};
  LookAhead look_ahead_;
  /// The walk starts here.
  std::span<const std::uint8_t> start_;
  /// The variables of each subset of the mapped subspaces.
  std::vector<Subset> images_;
  /// Of each closed set. Once the map has reached one, both bounds are its rank.
  Intervals known_;
  /// The sets whose bounds the map has changed are the first `trail_size_`.
  std::vector<ClosedSets::Id> trail_;
  std::size_t trail_size_ = 0;
  std::uint64_t budget_ = UINT64_MAX;
  /// How much of the map was made when the budget ran out.
  std::optional<int> paused_depth_;
  std::uint64_t evaluations_ = 0;
  std::uint64_t next_poll_ = 0;
  /// In a subtree's task: true once an earlier subtree has a p-map.
  std::function<bool()> is_obsolete_;
};

}  // namespace clrp::orbits
