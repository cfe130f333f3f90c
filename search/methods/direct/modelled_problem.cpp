#include "search/methods/direct/modelled_problem.h"

#include <cassert>
#include <set>

#include "clrp/error.h"
#include "search/methods/direct/binary/learning_search.h"
#include "search/methods/direct/dense/dense_searcher.h"
#include "search/methods/direct/sparse/sparse_searcher.h"
#include "search/methods/presolve/fixed_variables.h"

namespace clrp::direct {
namespace {

/// Up to here the dense model's strong propagation pays for itself.
constexpr int kAlwaysDenseVariables = 13;
constexpr std::size_t kMostClosedSetsToPropagate = 2048;
/// With more, the constraints name so many sets that the sparse model saves nothing.
constexpr std::size_t kMostSparseConditions = 512;

bool has_many_closed_sets(const Problem& problem) {
  std::vector<VariableSet> pending{closure(problem.arrows, {})};
  std::set<VariableSet> seen(pending.begin(), pending.end());
  while (!pending.empty() && seen.size() <= kMostClosedSetsToPropagate) {
    const VariableSet set = pending.back();
    pending.pop_back();
    for (const int added : problem.variables() - set) {
      if (const auto [larger, is_new] = seen.insert(closure(problem.arrows, set.with(added))); is_new)
        pending.push_back(*larger);
    }
  }
  return !pending.empty();
}

}  // namespace

Model model_for(const Problem& problem, Model asked) {
  if (asked == Model::kSparse && !problem.ranks.empty())
    throw InputError("a rank vector names every set, so it needs the dense model");
  if (asked != Model::kAuto) return asked;
  if (problem.size() > kMaxDenseVariables) return Model::kSparse;
  const bool is_dense = problem.size() <= kAlwaysDenseVariables || !problem.ranks.empty() ||
                        problem.arrows.size() + problem.constraints.size() > kMostSparseConditions ||
                        !has_many_closed_sets(problem);
  return is_dense ? Model::kDense : Model::kSparse;
}

bool is_binary_scalar(const Problem& problem) {
  const VariableSet open = problem.variables() - presolve::fixed_variables(problem);
  return problem.field->order() == 2 &&
         !any_of(open, [&](int i) { return (problem.code_class.dims[i] >> 2).any(); });
}

ModelledProblem::ModelledProblem(const Problem& problem, const RunControl& control,
                                 const DirectSettings& settings, std::uint64_t salt)
    : problem_(&problem), control_(&control), settings_(settings), salt_(salt) {
  assert(settings.model != Model::kAuto);
  if (settings.model == Model::kDense) dense_ = std::make_unique<DenseModel>(problem, control, settings_);
}

const SparseModel& ModelledProblem::sparse() const {
  std::call_once(sparse_built_,
                 [&] { sparse_ = std::make_unique<SparseModel>(*problem_, control_->limit_check()); });
  return *sparse_;
}

std::unique_ptr<walk::Searcher> ModelledProblem::make_searcher() const {
  assert(!is_refuted());
  return dense_ ? dense_searcher(*dense_->context(), salt_, dense_restarts_drawn_)
                : sparse_searcher(sparse(), settings_, next_seed());
}

std::unique_ptr<Method> ModelledProblem::make_learning_search(walk::Referee& referee) const {
  return settings_.learning && !dense_ ? learning_search(sparse(), next_seed(), referee) : nullptr;
}

std::unique_ptr<Method> ModelledProblem::make_local_search(walk::Referee& referee) const {
  return settings_.local_search && problem_->ranks.empty() ? local_search(sparse(), next_seed(), referee)
                                                           : nullptr;
}

}  // namespace clrp::direct
