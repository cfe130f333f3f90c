#pragma once

#include "search/methods/orbits/extension/plan.h"
#include "search/methods/orbits/forms/degree_vectors.h"

namespace clrp::orbits {

/// The finished classes with one simple part, kept small until they are listed.
struct Family {
  struct Member {
    Copies copies{};
    PMap pmap{};
    std::uint32_t orbit_size = 1;
    /// For strong classes.
    ClassTable::Claim claim;
    std::vector<std::int64_t> strong_form;
    std::optional<GroupOrder> rank_automorphisms;
  };

  /// Whose statistics count it.
  int level = 0;
  /// For a problem by distance it is the whole code, with one member.
  Arrangement simple;
  GroupOrder automorphisms;
  std::vector<Member> members;

  /// Throws std::logic_error if the code is no solution, which would be a bug.
  [[nodiscard]] ListedClass listed(const Member& member, const Plan& plan) const;
};

/// What some candidates came to.
struct ChunkResult {
  /// The parents of the next level.
  Parents children;
  std::vector<Family> families;
  std::vector<TreeNode> tree;
  /// Finished classes count here only if they are in no family.
  LevelStats stats;
};

}  // namespace clrp::orbits
