// Every method's share of the work. No share changes what is true, only how soon it is found.
#pragma once

#include <algorithm>

#include "core/base/work.h"

namespace clrp {

struct Share {
  MethodName method;
  /// Its work for each unit of the scheduler's.
  double portion = 1;
  /// It joins once the scheduler has had this much, so that an easy question never pays for setting it up.
  Work start = 0;
  /// A method that has failed for this long is less likely to succeed, so its portion falls from here on...
  Work patience = kEndlessWork;
  /// ...down to this fraction.
  double floor = 0.125;

  [[nodiscard]] constexpr double portion_after(Work spent) const {
    return spent <= patience ? portion : portion * std::max(floor, patience / spent);
  }
};

namespace shares {

using enum MethodName;

// clang-format off
// Beside one thread's complete walk, which is the unit. Only the walk gains from threads and checkpoints.
//                                               method             portion  start  patience floor
inline constexpr Share kDenseRestarts           {kRestarts,         0.5};
inline constexpr Share kDenseRestrictions       {kRestrictions,     0.125,   13e6,  4e8};
inline constexpr Share kDenseLocalSearch        {kLocalSearch,      0.0625,  13e6,  2e8};
// Where no dimension is given, the dense model's intervals say little.
inline constexpr Share kFreeRestrictions        {kRestrictions,     3,       8e5,   5e9};
inline constexpr Share kFreeLocalSearch         {kLocalSearch,      1,       8e5,   2e9};
// On the sparse model, most answers come from the side searches.
inline constexpr Share kSparseRestrictions      {kRestrictions,     8,       0,     4e8};
inline constexpr Share kSparseLocalSearch       {kLocalSearch,      16,      0,     2e8};
inline constexpr Share kSparseSubproblems       {kSubproblems,      0.75,    0,     2e9};
inline constexpr Share kSparseRestarts          {kRestarts,         2.5,     0,     8e9};
inline constexpr Share kScalarLearning          {kClauseLearning,   200,     4e5,   3e11};
inline constexpr Share kVectorLearning          {kClauseLearning,   3,       4e5,   1e10};
inline constexpr Share kMatroidRestarts         {kRestarts,         1};

// Within one restriction.
inline constexpr Share kRestrictedLocalSearch   {kLocalSearch,      0.5};
inline constexpr Share kRestrictedLearning      {kClauseLearning,   1};
inline constexpr Share kRestrictedRestarts      {kRestarts,         0.5};

// Proofs of a no, beside all that one thread of the direct search does.
inline constexpr Share kIngletonBesideSearch    {kIngleton,         1,       1e7};
inline constexpr Share kConverseBesideSearch    {kConverse,         0.5,     2e7,   5e8};
inline constexpr Share kWideConverseBesideSearch{kConverse,         0.03,    1e9,   1e9};
inline constexpr Share kSubproblemsBesideSearch {kSubproblemBounds, 0.25,    1e8,   2e8};
inline constexpr Share kSubproblemsBesideLearning{kSubproblemBounds, 0.03,   1e9,   1e9};

// The two sides of a question, where the unit is a round.
inline constexpr Share kRatioConverse           {kConverse,         1};
inline constexpr Share kRatioFlatSearch         {kFlatSearch,       1,       0,     4e6,     0.25};
inline constexpr Share kRatioParts              {kParts,            2.4};
inline constexpr Share kCurveConverse           {kConverse,         2};
inline constexpr Share kCurveFlatSearch         {kFlatSearch,       1};
inline constexpr Share kCurveParts              {kParts,            1.2};
inline constexpr Share kRegionConverse          {kConverse,         1};
inline constexpr Share kRegionSmallCodes        {kSmallCodes,       1,       2e7,   1e8,     0.03};
inline constexpr Share kRegionFacets            {kFacets,           1,       5e7};
inline constexpr Share kRegionFlatSearch        {kFlatSearch,       1};
inline constexpr Share kRegionParts             {kParts,            1,       2e7};
inline constexpr Share kClaimConverse           {kConverse,         2};
inline constexpr Share kClaimCopies             {kCopies,           0.5,     5e7};
inline constexpr Share kClaimFlatSearch         {kFlatSearch,       0.5};
// The direct search finds the smallest counterexample, so it goes first.
inline constexpr Share kClaimAnnealing          {kAnnealing,        0.5,     1e7};
// clang-format on

}  // namespace shares
}  // namespace clrp
