#pragma once

#include <cstddef>
#include <cstdint>

#include "core/encoding/encoding.h"
#include "core/problem/result.h"

namespace clrp {

/// Of a step in the sparse model, such as applying an arrow to a row.
inline constexpr Work kWorkPerStep = 200;

/// No setting changes a yes into a no or back. The switches exist so that tests can show that.
struct DirectSettings {
  std::uint64_t seed = 0;
  Model model = Model::kAuto;

  // The dense model, in direct/dense/.
  bool shannon = true;        // ranks/propagator.h
  bool lookahead = true;      // chooser.h
  bool narrow_branch = true;  // domain.h
  bool orbits = true;         // stabiliser.h
  bool scaling = true;        // walk/point_sequence.h
  bool frobenius = true;      // walker.cpp
  bool inherit = true;        // walker.cpp
  bool twins = true;          // walker.cpp

  // The sparse model, in direct/sparse/.
  bool upper_spaces = true;  // subspace_bounds.h
  bool demands = true;       // subspace_bounds.h
  bool backjumping = true;   // sparse_walker.h
  bool nogoods = true;       // nogoods.h
  bool reduction = true;     // presolve/reduction.h

  // The matroid model, in matroid/.
  bool clones = true;  // matrix_filler.h

  /// Without this there is none of the next six.
  bool side_searches = true;
  bool restarts = true;      // walk/restarts.h
  bool coarsen = true;       // dense/coarsener.h
  bool local_search = true;  // sparse/local_search.h
  bool learning = true;      // binary/learning_search.h
  bool restrictions = true;  // presolve/restrictions.h
  bool subproblems = true;   // subproblem_search.h
  /// The local search and the restrictions run beside the dense model too.
  bool helps_dense = false;

  /// A debugging aid, for one thread: a solution, at whose first exclusion the search throws.
  const Arrangement* known_code = nullptr;

  /// A step with more candidates than this only samples them, after which the answer cannot be no.
  std::uint64_t most_listed_points = std::uint64_t{1} << 32;
  /// For each thread's cache of stages.
  std::size_t cache_bytes = std::size_t{128} << 20;
  /// Work between two looks at the clock and at the other threads.
  std::uint64_t work_per_poll = 50'000;
  /// Work before more threads are started, which would only slow an easy question.
  std::uint64_t work_before_threads = 400'000;
};

/// What reaches the workers of a job.
template <>
inline constexpr auto kFields<DirectSettings> = std::tuple(
    &DirectSettings::seed, &DirectSettings::side_searches, &DirectSettings::most_listed_points,
    &DirectSettings::work_per_poll, &DirectSettings::work_before_threads, &DirectSettings::helps_dense);

}  // namespace clrp
