#pragma once

#include <functional>

#include "core/problem/result.h"

namespace clrp {

/// The switches change no class, and exist so that tests can show that.
struct OrbitSettings {
  Isomorphism up_to = Isomorphism::kWeak;
  /// If set, it gets every node of the generation tree, level by level and from one thread at a time.
  std::function<void(const TreeNode&)> on_tree_node;

  bool shannon = true;           // ranks/propagator.h, at the root
  bool deletion_filter = true;   // deletion_filter.h
  bool hyperplanes = true;       // geometry.h
  bool cross_ratios = true;      // cross_ratios.h
  bool profiles = true;          // rank_profiles.h
  bool siblings = true;          // siblings.h
  bool look_ahead = true;        // look_ahead.h
  bool known_pmaps = true;       // known_pmaps.h
  bool resume = true;            // pmap.h
  bool code_symmetry = true;     // pmap.h
  bool problem_symmetry = true;  // pmap.h

  /// A p-map search that gets this far goes on with its subtrees as tasks of their own.
  std::uint64_t evaluations_before_tasks = 1 << 20;
  /// The most parents that are extended together (frontier.h). It changes the order of a listing.
  std::uint64_t batch = 1024;
  /// For a problem by distance.
  Growth growth = Growth::kAuto;
  /// The first finished class ends the enumeration.
  bool wants_one = false;
  /// Off where more work of unknown size follows.
  bool estimates_time = true;
};

}  // namespace clrp
