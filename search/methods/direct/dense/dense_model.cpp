#include "search/methods/direct/dense/dense_model.h"

#include "search/machinery/ranks/propagator.h"
#include "search/methods/direct/dense/known_code.h"

namespace clrp::direct {

DenseModel::DenseModel(const Problem& problem, const RunControl& control, const DirectSettings& settings)
    : ranks_(problem, control.limit_check()) {
  Propagator propagator(ranks_, control, settings.shannon);
  std::optional<Intervals> root = propagator.root();
  // For closing every subset.
  control.count(MethodName::kRankIntervals, 12.0 * problem.all());
  if (settings.known_code != nullptr) require_within_intervals(*settings.known_code, ranks_, root);
  if (!root) {
    scope_ = propagator.has_rounded() ? Scope::kEveryField : Scope::kAllCodes;
    return;
  }
  require_rank_in_limit(*problem.field, root->back().low, "the least rank of a code");
  context_.emplace(ranks_, std::move(*root), control, settings);
  if (settings.known_code != nullptr) follow_known_code(*context_, *settings.known_code);
}

}  // namespace clrp::direct
