#include "search/methods/direct/direct.h"

#include "core/problem/code_check.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/machinery/walk/tree_search.h"
#include "search/methods/direct/direct_job.h"
#include "search/methods/direct/portfolio.h"
#include "search/methods/direct/subproblem_search.h"
#include "search/methods/presolve/reduction.h"

namespace clrp {
namespace direct {
namespace {

/// Each component gets this first, so that a hard one cannot hide another that is plainly impossible.
constexpr Work kWorkOfGlance = 2e7;
constexpr Work kWorkPastRankLimit = 8e8;

/// A walk that has left out the large ranks cannot say no, but a subproblem within the limit still can.
class PastRankLimit final : private walk::Referee {
 public:
  PastRankLimit(const ModelledProblem& modelled, SolveResult& result)
      : modelled_(modelled), result_(result) {}

  void search() {
    modelled_.control().count(MethodName::kSubproblems,
                              subproblem_search(modelled_, *this)->advance(kWorkPastRankLimit));
  }

 private:
  bool may_continue(bool /*is_long*/) override {
    return result_.answer == Answer::kUnknown && modelled_.control().stop() == Stop::kNone;
  }

  void settle(walk::Verdict verdict) override {
    result_.answer = Answer::kNo;
    result_.core = verdict.core;
    result_.stats.settled_by = verdict.method;
  }

  const ModelledProblem& modelled_;
  SolveResult& result_;
};

/// The settings name a model.
void search_model(const Problem& problem, const RunControl& control, const DirectSettings& settings,
                  SolveResult& result) {
  control.announce(settings.model == Model::kDense ? "rank intervals" : "sparse model");
  const ModelledProblem modelled(problem, control, settings);
  if (modelled.is_refuted()) {
    result.answer = Answer::kNo;
    result.scope = modelled.dense()->scope();
  } else if (control.job_runner != nullptr) {
    walk::search_as_job(job_of(problem, settings.model, settings), problem.size(), control, result);
  } else {
    walk::search_alone(std::bind_front(&make_portfolio, std::cref(modelled)), problem.size(),
                       settings.work_before_threads, control, result);
  }
  if (result.stop == Stop::kRankLimit && settings.model == Model::kSparse && settings.subproblems)
    PastRankLimit(modelled, result).search();
}

SolveResult solve_component(const Problem& component, const RunControl& control, DirectSettings settings,
                            SearchStats& stats) {
  settings.model = model_for(component, settings.model);
  settings.helps_dense = true;
  SolveResult result{.stats = stats};
  if (const Stop stop = run_until_stopped([&] { search_model(component, control, settings, result); });
      stop != Stop::kNone)
    result.stop = stop;
  stats = result.stats;
  return result;
}

void search_components(const Problem& problem, const RunControl& control, const DirectSettings& settings,
                       SolveResult& result) {
  const presolve::Reduction reduction(problem);
  const std::vector<Problem>& components = reduction.components();
  std::vector<std::optional<Arrangement>> found(components.size());
  for (const bool is_glance : {true, false}) {
    for (std::size_t i = 0; i < components.size(); ++i) {
      if (found[i] || (is_glance && i + 1 == components.size() &&
                       std::ranges::count_if(found, [](const auto& code) { return !code; }) == 1))
        continue;
      WorkMeter glance(control.meter, kWorkOfGlance);
      SolveResult solved = solve_component(
          components[i], is_glance ? control.aside().metered(glance) : control, settings, result.stats);
      if (solved.answer == Answer::kNo) {
        // Filling the edges is an argument about linear codes.
        result.answer = Answer::kNo;
        result.scope = std::min(solved.scope, Scope::kEveryField);
        result.core = reduction.core_of(i, solved.core);
        return;
      }
      found[i] = std::move(solved.code);
      if (!is_glance && !found[i]) result.stop = solved.stop;
      if (!found[i]) control.throw_if_stopped();
    }
  }
  if (result.stop != Stop::kNone) return;
  std::vector<Arrangement> codes;
  codes.reserve(found.size());
  for (const std::optional<Arrangement>& code : found)
    codes.push_back(code.value_or(Arrangement(*problem.field, 0)));
  result.code = verified_standard_form(problem, reduction.combined(codes));
  result.answer = Answer::kYes;
}

void search(const Problem& problem, const RunControl& control, DirectSettings settings, SolveResult& result) {
  control.throw_if_stopped();
  // A checkpoint's paths mean something only in the tree that they were made in.
  const bool resumes_dense = control.job_runner != nullptr && problem.size() <= kMaxDenseVariables &&
                             control.job_runner->has_begun(job_of(problem, Model::kDense, settings));
  const Model model = resumes_dense ? Model::kDense : model_for(problem, settings.model);
  result.stats.model = model == Model::kDense ? "dense" : "sparse";
  if (model == Model::kSparse && settings.reduction) {
    search_components(problem, control, settings, result);
  } else {
    settings.model = model;
    search_model(problem, control, settings, result);
  }
  if (result.core == problem.variables()) result.core = {};
}

}  // namespace
}  // namespace direct

SolveResult solve_direct(const Problem& problem, const RunControl& control, const DirectSettings& settings) {
  SolveResult result;
  result.stats.engine = "direct";
  const Stop stop = run_until_stopped([&] { direct::search(problem, control, settings, result); });
  if (stop != Stop::kNone) result.stop = stop;
  if (result.answer != Answer::kUnknown) result.stop = Stop::kNone;
  return result;
}

}  // namespace clrp
