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

  bool shannon = true;        // ranks/propagator.h
  bool lookahead = true;      // chooser.h
  bool narrow_branch = true;  // domain.h
  bool orbits = true;         // stabiliser.h
  bool scaling = true;        // point_sequence.h
  bool frobenius = true;      // walker.cpp
  bool inherit = true;        // walker.cpp
  bool twins = true;          // walker.cpp
  bool restarts = true;       // dense_searcher.cpp
  bool coarsen = true;        // coarsener.h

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
inline constexpr auto kFields<DirectSettings> =
    std::tuple(&DirectSettings::seed, &DirectSettings::restarts, &DirectSettings::most_listed_points,
               &DirectSettings::ticks_per_poll, &DirectSettings::ticks_before_threads);

}  // namespace clrp
