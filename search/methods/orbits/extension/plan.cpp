#include "search/methods/orbits/extension/plan.h"

#include <algorithm>
#include <string>

#include "clrp/error.h"
#include "search/machinery/ranks/propagator.h"
#include "search/machinery/ranks/symmetry.h"

namespace clrp::orbits {
namespace {

bool needs_labels(const Problem& problem) {
  const std::vector<DimSet>& dims = problem.code_class.dims;
  return !problem.arrows.empty() || !problem.constraints.empty() || !problem.ranks.empty() ||
         std::ranges::adjacent_find(dims, std::not_equal_to()) != dims.end();
}

}  // namespace

void Plan::plan_by_distance() {
  rank = ranks_within_singleton(problem);
  is_refuted = rank.low > rank.high;
  if (is_refuted) return;
  if (settings.up_to == Isomorphism::kStrong && problem.size() > kMaxCodeSize)
    throw InputError("strong classes take up to " + std::to_string(kMaxCodeSize) + " subspaces");
  if (settings.up_to == Isomorphism::kStrong)
    require_rank_in_limit(*problem.field, rank.high, "the rank of a strong class");
  GrowthPlan& grown = growth.emplace(plan_growth(problem, settings.growth));
  const int limit = max_rank(problem.field->order());
  if (grown.rank.low > limit) throw Stopped{Stop::kRankLimit};
  is_clipped = grown.rank.high > limit;
  grown.rank.high = std::min(grown.rank.high, limit);
  last_level = grown.levels();
}

Plan::Plan(const Problem& plan_problem, const OrbitSettings& plan_settings, const RunControl& plan_control)
    : problem(plan_problem),
      settings(plan_settings),
      control(plan_control),
      rank(problem.code_class.rank),
      simple_size{problem.code_class.simple_size.low,
                  std::min(problem.code_class.simple_size.high, problem.size())},
      last_level(simple_size.high) {
  if (problem.is_by_distance()) {
    plan_by_distance();
    return;
  }
  const int most = needs_labels(problem) ? kMaxDenseVariables : kMaxCodeSize;
  if (problem.size() > most) {
    throw InputError("there are " + std::to_string(problem.size()) + " variables, but the limit is " +
                     std::to_string(kMaxCodeSize) +
                     " with no constraints and one class for all, and otherwise " +
                     std::to_string(kMaxDenseVariables));
  }

  if (needs_labels(problem)) {
    pmaps = std::make_unique<PMapProblem>(PMapProblem{RankModel(problem, control.limit_check()), {}, {}});
    std::optional<Intervals> root = Propagator(pmaps->model, control, settings.shannon).root();
    is_refuted = !root;
    if (!root) return;
    pmaps->root = std::move(*root);
    pmaps->symmetries = find_symmetries(pmaps->model, pmaps->root, control).symmetries;
    if (settings.look_ahead) pmaps->spanned = {pmaps->model.sets(), pmaps->root};
    if (settings.profiles) pmaps->profiles.emplace(pmaps->model, pmaps->root);
    rank = {pmaps->root.back().low, pmaps->root.back().high};
  }
  for (int i = 0; i < problem.size(); ++i) {
    const Interval known = pmaps ? pmaps->root[pmaps->model.sets().id(singleton(i))] : Interval{0, kMaxRank};
    dims |= problem.code_class.dims[i] & dims_between(known.low, known.high);
  }

  if (rank.low <= rank.high) require_rank_in_limit(*problem.field, rank.low, "the least rank of a code");
  is_clipped = rank.high > max_rank(problem.field->order());
  rank.high = std::min(rank.high, max_rank(problem.field->order()));
}

}  // namespace clrp::orbits
