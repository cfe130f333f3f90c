#include "search/methods/direct/portfolio.h"

#include "search/methods/direct/restriction_search.h"
#include "search/methods/direct/subproblem_search.h"

namespace clrp::direct {
namespace {

bool has_free_dimensions(const Problem& problem) {
  return problem.ranks.empty() &&
         std::ranges::all_of(problem.code_class.dims, [](const DimSet& dims) { return dims.count() > 1; });
}

}  // namespace

std::unique_ptr<walk::Searcher> make_portfolio(const ModelledProblem& problem, Scheduler& sides,
                                               walk::Referee& referee) {
  using namespace shares;
  std::unique_ptr<walk::Searcher> searcher = problem.make_searcher();
  const DirectSettings& settings = problem.settings();
  if (!settings.side_searches) return searcher;

  const auto restrictions = [&] { return restriction_search(problem, referee); };
  const auto local_search = [&] { return problem.make_local_search(referee); };
  const bool is_sparse = problem.dense() == nullptr;
  if (is_sparse) {
    if (settings.restrictions) sides.add(kSparseRestrictions, restrictions);
    sides.add(kSparseLocalSearch, local_search);
    if (settings.subproblems)
      sides.add(kSparseSubproblems, [&] { return subproblem_search(problem, referee); });
    sides.add(is_binary_scalar(problem.problem()) ? kScalarLearning : kVectorLearning,
              [&] { return problem.make_learning_search(referee); });
  } else if (settings.helps_dense) {
    const bool is_free = has_free_dimensions(problem.problem());
    if (settings.restrictions) sides.add(is_free ? kFreeRestrictions : kDenseRestrictions, restrictions);
    sides.add(is_free ? kFreeLocalSearch : kDenseLocalSearch, local_search);
  }
  if (settings.restarts)
    sides.add(is_sparse ? kSparseRestarts : kDenseRestarts,
              [&referee, &walk = *searcher] { return walk.make_restarts(referee); });
  return searcher;
}

}  // namespace clrp::direct
