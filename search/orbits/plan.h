#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "search/orbits/class_table.h"
#include "search/orbits/pmap.h"

namespace clrp::orbits {

/// What one enumeration looks for. Shared by all threads.
struct Plan {
  Plan(const Problem& plan_problem, const OrbitSettings& plan_settings, const RunControl& plan_control);

  const Problem& problem;
  const OrbitSettings& settings;
  const RunControl& control;
  /// Null when any labelling of any code will do.
  std::unique_ptr<PMapProblem> pmaps;
  /// The constraints alone leave no code.
  bool is_refuted = false;

  /// The dimensions that some variable may have.
  DimSet dims;
  Range rank;
  Range simple_size;
  /// Codes of higher rank than `rank.high`, which is the limit, are not ruled out.
  bool is_clipped = false;
};

/// A class of simple codes: its parent in the level before, and the subspace that was added.
struct Node {
  std::uint32_t parent = 0;
  /// Of the part inside the parent's span, in its Grassmannian.
  std::uint32_t index = 0;
  std::uint8_t inside = 0;
  /// New unit vectors.
  std::uint8_t outside = 0;
};

/// The classes of one size that have a p-map. A deque grows without copying, which keeps the peak low.
struct Level {
  std::deque<Node> nodes;
  /// Empty if the plan has no p-maps.
  std::deque<PMap> pmaps;
};

/// A node that is a new class if its claim holds.
struct Candidate {
  Node node;
  std::uint8_t rank = 0;
  ClassTable::Claim claim;
};

}  // namespace clrp::orbits
