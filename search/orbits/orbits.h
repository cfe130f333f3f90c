// The paper's search (Apte and Walsh, sections 4 and 5): unlabelled codes, one from each class, level by
// level, keeping those that have a p-map. docs/algorithms.md gives the whole picture.
#pragma once

#include <functional>

#include "core/problem.h"
#include "core/result.h"
#include "search/control.h"
#include "search/spread/listing.h"

namespace clrp {

/// The switches change no class, and exist so that tests can show that.
struct OrbitSettings {
  Isomorphism up_to = Isomorphism::kWeak;
  /// If set, it gets every node of the generation tree, level by level and from one thread at a time.
  std::function<void(const TreeNode&)> on_tree_node;

  bool shannon = true;           // ranks/propagator.h, at the root
  bool deletion_filter = true;   // deletion_filter.h
  bool hyperplanes = true;       // geometry.h
  bool profiles = true;          // rank_profiles.h
  bool resume = true;            // pmap.h
  bool code_symmetry = true;     // pmap.h
  bool problem_symmetry = true;  // pmap.h

  /// From this many subspaces on, the subtrees of one p-map search are tasks of their own.
  int parallel_pmap_size = 10;
  /// The most parents that are extended together (frontier.h). It changes the order of a listing.
  std::uint64_t batch = 1024;
  /// Off where more work of unknown size follows.
  bool estimates_time = true;
};

/// Called from one thread at a time, in an order that does not depend on the number of threads. Returns
/// false to end the enumeration, which then has no count.
using ClassSink = std::function<bool(const ListedClass&)>;

/// With an empty sink it only counts, which is much faster, and only then can it be a job of the control's
/// campaign. Throws InputError for a problem past a limit.
[[nodiscard]] EnumerateResult enumerate(const Problem& problem, const RunControl& control,
                                        const ClassSink& sink = {}, const OrbitSettings& settings = {});

/// The classes as text, which a campaign can save and share. Over several processes their order varies.
[[nodiscard]] EnumerateResult list_classes(const Problem& problem, const RunControl& control,
                                           const spread::Listing& listing,
                                           const OrbitSettings& settings = {});

/// Enumerates rank by rank, and stops at the first code.
[[nodiscard]] SolveResult solve_by_orbits(const Problem& problem, const RunControl& control,
                                          const OrbitSettings& settings = {});

/// The dimensions of every labelling of every code, sorted. Throws Stopped if the work is cut short.
[[nodiscard]] std::vector<std::vector<int>> dims_of_all_labellings(const Problem& problem,
                                                                   const RunControl& control,
                                                                   SearchStats& stats);

}  // namespace clrp
