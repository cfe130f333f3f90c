// The direct search places labelled subspaces one after another, each a vector at a time.
// docs/algorithms.md gives the whole picture; each file here explains its own technique.
#pragma once

#include <cstddef>
#include <cstdint>

#include "core/problem/problem.h"
#include "core/problem/result.h"
#include "search/run/control.h"

namespace clrp {

/// No setting changes a yes into a no or back. The switches exist so that tests can show that.
struct DirectSettings {
  std::uint64_t seed = 0;

  bool shannon = true;        // ranks/propagator.h
  bool lookahead = true;      // chooser.h
  bool narrow_branch = true;  // domain.h
  bool orbits = true;         // stabiliser.h
  bool scaling = true;        // point_sequence.h
  bool frobenius = true;      // walker.cpp
  bool inherit = true;        // walker.cpp
  bool twins = true;          // walker.cpp
  bool restarts = true;       // walk_team.h
  bool coarsen = true;        // coarsener.h

  /// A step with more candidates than this only samples them, after which the answer cannot be no.
  std::uint64_t most_listed_points = std::uint64_t{1} << 32;
  /// For each thread's cache of stages.
  std::size_t cache_bytes = std::size_t{128} << 20;
  /// Work between two looks at the clock and at the other threads.
  std::uint64_t ticks_per_poll = 256;
  /// Work before more threads are started, which would only slow an easy question.
  std::uint64_t ticks_before_threads = 2048;
};

/// Throws InputError if every code would be past the rank limit.
[[nodiscard]] SolveResult solve_direct(const Problem& problem, const RunControl& control,
                                       const DirectSettings& settings = {});

}  // namespace clrp
