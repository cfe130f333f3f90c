#pragma once

#include <cstddef>
#include <cstdint>

#include "core/encoding/encoding.h"
#include "core/problem/result.h"

namespace clrp {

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

  /// Without this there is no side search of any kind.
  bool restarts = true;
  bool coarsen = true;       // dense/coarsener.h
  bool local_search = true;  // sparse/local_search.h
  bool learning = true;      // binary/learning_search.h
  bool restrictions = true;  // presolve/restrictions.h
  bool parts = true;         // part_search.h
  /// The local search and the restrictions run beside the dense model too.
  bool helps_dense = false;

  /// A debugging aid, for one thread: a solution, at whose first exclusion the search throws.
  const Arrangement* known_code = nullptr;

  /// A step with more candidates than this only samples them, after which the answer cannot be no.
  std::uint64_t most_listed_points = std::uint64_t{1} << 32;
  /// For each thread's cache of stages.
  std::size_t cache_bytes = std::size_t{128} << 20;
  /// Work between two looks at the clock and at the other threads.
  std::uint64_t ticks_per_poll = 256;
  /// Work before more threads are started, which would only slow an easy question.
  std::uint64_t ticks_before_threads = 2048;
};

/// What reaches the workers of a job.
template <>
inline constexpr auto kFields<DirectSettings> = std::tuple(
    &DirectSettings::seed, &DirectSettings::restarts, &DirectSettings::most_listed_points,
    &DirectSettings::ticks_per_poll, &DirectSettings::ticks_before_threads, &DirectSettings::helps_dense);

}  // namespace clrp
