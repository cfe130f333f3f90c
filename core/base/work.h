// All effort is counted in one unit, so that a slow or busy machine takes the same course, only later.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace clrp {

/// About a nanosecond of one core, but counted and never timed. Each method weighs its own steps.
using Work = double;

/// Years of work, and still small enough that a microsecond's can be taken from it.
inline constexpr Work kEndlessWork = 1e17;

/// What work is spent on. Checkpoints hold these numbers, so a new one goes last.
enum class MethodName : std::uint8_t {
  kRankIntervals,
  kWalk,
  kRestarts,
  kCoarsening,
  kLocalSearch,
  kRestrictions,
  kSubproblems,
  kClauseLearning,
  kIngleton,
  kConverse,
  kSubproblemBounds,
  kCopies,
  kFacets,
  kFlatSearch,
  kSmallCodes,
  kParts,
  kAnnealing
};

/// By MethodName, as the statistics name them.
inline constexpr std::array<std::string_view, 17> kMethodKeys{
    "rank_intervals", "walk",         "restarts",          "coarsening",
    "local_search",   "restrictions", "subproblems",       "clause_learning",
    "ingleton",       "converse",     "subproblem_bounds", "copies",
    "facets",         "flat_search",  "small_codes",       "parts",
    "annealing"};

using WorkByMethod = std::array<Work, kMethodKeys.size()>;

}  // namespace clrp
