#include "search/methods/orbits/extension/growth_plan.h"

#include <algorithm>
#include <cmath>

#include "clrp/error.h"

namespace clrp::orbits {
namespace {

/// Tables of so many bits are small enough to take whatever the other side would cost.
constexpr double kSmallTableBits = 14;
constexpr double kLargestTableBits = 24;
constexpr double kMostBitsForRows = 16;
constexpr double kMostPointsForAllSubsets = 48;

/// At Singleton's bound the two constraints say the same, and independence prunes sooner.
GrowthPlan sharpened(GrowthPlan side) {
  const int dim = extent(side.dims).high;
  const int spanning = side.size - side.distance + 1;
  if (side.rank.low > 0 && side.rank.low == dim * spanning) {
    side.dims = dims_between(dim, dim);
    side.pads = false;
    side.independent = std::max(side.independent, spanning);
  }
  if (!side.pads && side.rank.low > 0 && side.rank.high == extent(side.dims).low * side.independent &&
      side.independent <= spanning)
    side.distance = 1;
  return side;
}

GrowthPlan own_side(const Problem& problem) {
  const CodeClass& codes = problem.code_class;
  GrowthPlan side{.size = problem.size(), .dims = codes.dims[0], .pads = codes.dims[0][0]};
  side.dims.reset(0);
  side.rank = ranks_within_singleton(problem);
  side.independent = std::clamp(codes.distances.dual - 1, 1, side.size);
  side.distance = std::max(codes.distances.distance, 1);
  return side;
}

/// The check matrix must tell the dimensions, and a zero subspace must be a zero coordinate and no more.
std::optional<GrowthPlan> dual_side(const GrowthPlan& own) {
  const int dim = extent(own.dims).high;
  const int length = own.size * dim;
  if (own.dims.count() != 1 || own.rank.low == 0 || own.rank.high >= length) return std::nullopt;
  if (dim > 1 ? own.pads || own.distance < 2 : own.pads && own.independent > 1) return std::nullopt;
  return GrowthPlan{.is_dual = true,
                    .size = own.size,
                    .dims = own.dims,
                    .pads = own.distance < 2,
                    .rank = {length - own.rank.high, length - own.rank.low},
                    .independent = std::max(own.distance - 1, 1),
                    .distance = own.pads ? 1 : own.independent + 1};
}

/// No more points than this are distinct in a space, or over GF(2) have no three on a line.
double most_points(const GrowthPlan& side, int rank, int order) {
  if (order == 2 && side.independent > 2 && rank > 0) return std::pow(2, rank - 1);
  return (std::pow(order, rank) - 1) / (order - 1);
}

bool has_distinct_points(const GrowthPlan& side) {
  return side.has_points() && !side.pads && side.independent > 1;
}

/// Such as a Hamming code's check matrix, whose parts are far too many to classify.
bool nearly_fills_its_space(const GrowthPlan& side, int order) {
  const double most = most_points(side, side.rank.high, order);
  return has_distinct_points(side) && most > kMostPointsForAllSubsets && 4 * side.size > 3 * most;
}

GrowthPlan by_rows(GrowthPlan side, int order) {
  if (!side.has_points()) throw InputError("--grow takes rows only for subspaces of dimension up to 1");
  side.is_by_rows = true;
  // What does not fit into a hyperplane lies outside it.
  if (has_distinct_points(side) && side.rank.high > 0) {
    const double outside = side.size - most_points(side, side.rank.high - 1, order);
    side.distance = static_cast<int>(std::max<double>(side.distance, outside));
  }
  return side;
}

GrowthPlan best_growth(const GrowthPlan& own, const std::optional<GrowthPlan>& dual, int order) {
  const auto bits = [&](const GrowthPlan& side) { return side.rank.high * std::log2(order); };
  const auto is_independence_stronger = [](const GrowthPlan& side) {
    return side.independent + 1 >= side.distance;
  };
  const GrowthPlan first = sharpened(own);
  const GrowthPlan second = dual ? sharpened(*dual) : first;
  const GrowthPlan& small = first.rank.high <= second.rank.high ? first : second;
  const GrowthPlan& large = &small == &first ? second : first;
  if (nearly_fills_its_space(small, order)) return by_rows(small, order);
  if (is_independence_stronger(small) || small.distance <= 2) return small;
  // Full hyperplanes prune the small side late, and only the large one has a table of forbidden points.
  const bool has_table = dual && bits(large) <= kLargestTableBits;
  if (has_table && (2 * large.rank.high <= 3 * small.rank.high + 2 ||
                    (order <= 4 && small.has_points() && bits(large) <= kSmallTableBits)))
    return large;
  const bool is_dense = order <= 4 || 4 * small.size > 3 * std::pow(order, small.rank.high - 1);
  if (!small.has_points() || !is_dense) return small;
  return bits(small) <= kMostBitsForRows || !dual ? by_rows(small, order) : large;
}

}  // namespace

Range ranks_within_singleton(const Problem& problem) {
  const CodeClass& codes = problem.code_class;
  const Range dims = extent(codes.dims[0]);
  if (dims.low > dims.high) return {1, 0};
  const int spanning = std::max(problem.size() - std::max(codes.distances.distance, 1) + 1, 0);
  const int independent = std::clamp(codes.distances.dual - 1, 1, problem.size());
  return {std::max(codes.rank.low, independent * dims.low), std::min(codes.rank.high, spanning * dims.high)};
}

GrowthPlan plan_growth(const Problem& problem, Growth growth) {
  const GrowthPlan own = own_side(problem);
  const std::optional<GrowthPlan> dual = dual_side(own);
  const int order = problem.field->order();
  if (growth == Growth::kAuto) return best_growth(own, dual, order);
  if (growth == Growth::kColumns) return sharpened(own);
  if (growth == Growth::kRows) return by_rows(own, order);
  if (!dual)
    throw InputError("--grow cannot take the dual here, since it does not tell the subspaces' dimensions");
  return growth == Growth::kDualColumns ? sharpened(*dual) : by_rows(*dual, order);
}

}  // namespace clrp::orbits
