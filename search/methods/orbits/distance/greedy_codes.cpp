#include "search/methods/orbits/distance/greedy_codes.h"

#include <cmath>

#include "core/algebra/coordinates.h"
#include "core/problem/code_check.h"
#include "search/methods/orbits/distance/allowed_subspaces.h"

namespace clrp::orbits {
namespace {

constexpr std::uint64_t kMostLexicodeVectors = std::uint64_t{1} << 22;
constexpr std::uint64_t kMostGreedyPoints = std::uint64_t{1} << 11;

struct Parameters {
  int length;
  int dimension;
  int distance;
};

template <class Rows>
Matrix columns_of(const Rows& ops, const Multiset<Rows>& code) {
  return code.packed().arrangement(ops).columns();
}

/// Each column of the check matrix is the first that keeps the distance, or else a new unit vector.
template <class Rows>
std::optional<Matrix> lexicode(const Rows& ops, Parameters wanted, const RunControl& control) {
  const GrowthPlan growth{.size = wanted.length, .independent = std::max(wanted.distance - 1, 1)};
  const Numbering<Rows> numbering(ops);
  Hyperplanes<Rows> hyperplanes(ops);
  AllowedSubspaces<Rows> allowed(ops, growth, hyperplanes, control);
  Multiset<Rows> checks;
  while (checks.size() - checks.rank() < wanted.dimension) {
    control.throw_if_stopped();
    if (checks.rank() + wanted.dimension > wanted.length ||
        numbering.vectors(checks.rank()) > kMostLexicodeVectors || checks.size() == wanted.length)
      return std::nullopt;
    typename Rows::Row column{};
    const bool is_stuck = allowed.for_each(checks, 1, true, [&](std::uint32_t point) {
      column = numbering.point_at(point);
      return false;
    });
    checks.push({&column, is_stuck ? 0U : 1U}, is_stuck ? 1 : 0);
  }
  const Matrix rows = transposed(columns_of(ops, checks), checks.rank());
  return transposed(orthogonal_complement(ops.field(), rows, checks.size()), checks.size());
}

/// Each column of the generator matrix is the one that avoids the fullest hyperplanes best.
template <class Rows>
std::optional<Matrix> balanced_code(const Rows& ops, Parameters wanted, const RunControl& control) {
  const Numbering<Rows> numbering(ops);
  if (numbering.point_limit(wanted.dimension) > kMostGreedyPoints) return std::nullopt;
  const simd::DistanceKernels kernels = simd::distance_kernels(simd::active_target());
  Hyperplanes<Rows> hyperplanes(ops);
  Multiset<Rows> code;
  while (code.size() < wanted.dimension) code.push({}, 1);
  std::vector<std::uint8_t> loads;
  std::vector<std::uint8_t> mask;
  while (code.size() < wanted.length) {
    control.throw_if_stopped();
    hyperplanes.load(code);
    const int most = hyperplanes.most_held();
    loads.clear();
    for (const int count : hyperplanes.counts())
      loads.push_back(static_cast<std::uint8_t>(255 >> std::min(2 * (most - count), 8)));
    std::pair<std::uint64_t, std::uint32_t> best(UINT64_MAX, 0);
    numbering.all_points(code.rank(), [&](std::uint32_t point) {
      const auto row = numbering.vector_of(point);
      hyperplanes.fill_mask({&row, 1}, mask);
      best = std::min(best, std::pair(kernels.masked_sum(mask.data(), loads.data(), loads.size()), point));
      return true;
    });
    const auto row = numbering.point_at(best.second);
    code.push({&row, 1}, 0);
  }
  return columns_of(ops, code);
}

}  // namespace

std::optional<Arrangement> greedy_code(const Problem& problem, const RunControl& control) {
  const Field& field = *problem.field;
  const Distances distances = problem.code_class.distances;
  const Range ranks = ranks_within_singleton(problem);
  const bool is_dual = distances.dual > distances.distance;
  const int rank = is_dual ? ranks.high : ranks.low;
  const Parameters wanted{problem.size(), is_dual ? problem.size() - rank : rank,
                          std::max(distances.distance, distances.dual)};
  if (!problem.code_class.dims[0][1] || wanted.dimension < 1 || rank < 1) return std::nullopt;
  for (const bool is_lexicode : {true, false}) {
    std::optional<Matrix> columns = with_rows(field, [&]<class Rows>(const Rows& ops) {
      return is_lexicode ? lexicode(ops, wanted, control) : balanced_code(ops, wanted, control);
    });
    if (!columns) continue;
    // Copies of columns only add weight.
    columns->reserve(wanted.length);
    for (std::size_t i = 0; std::ssize(*columns) < wanted.length; ++i) columns->push_back((*columns)[i]);
    if (is_dual)
      columns = transposed(
          orthogonal_complement(field, transposed(*columns, wanted.dimension), wanted.length), wanted.length);
    Arrangement code = in_standard_basis(Arrangement::of_columns(field, *columns));
    if (is_solution(problem, code, control.limit_check())) return code;
  }
  return std::nullopt;
}

}  // namespace clrp::orbits
