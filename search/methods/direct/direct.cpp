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

/// Each component gets this long first, so that a hard one cannot hide another that is plainly impossible.
constexpr double kGlanceSeconds = 0.02;
constexpr std::uint64_t kTicksForParts = std::uint64_t{1} << 22;

/// A walk that has left out the large ranks cannot say no, but a part that stays within the limit still can.
void search_parts(const ModelledProblem& modelled, SolveResult& result) {
  const walk::SidePoll poll = [&](bool /*is_long*/) { return modelled.control().stop() == Stop::kNone; };
  const std::optional<walk::Verdict> verdict = part_search(modelled)->search_aside(kTicksForParts, poll);
  if (!verdict) return;
  result.answer = Answer::kNo;
  result.stop = Stop::kNone;
  result.core = verdict->core;
  result.stats.settled_by = verdict->method;
}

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
    walk::search_alone([&] { return make_portfolio(modelled); }, problem.size(),
                       settings.ticks_before_threads, control, result);
  }
  if (result.stop == Stop::kRankLimit && settings.model == Model::kSparse && settings.parts)
    search_parts(modelled, result);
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
    if (is_glance && control.looks_left != nullptr) continue;
    for (std::size_t i = 0; i < components.size(); ++i) {
      if (found[i] || (is_glance && i + 1 == components.size() &&
                       std::ranges::count_if(found, [](const auto& code) { return !code; }) == 1))
        continue;
      SolveResult part =
          solve_component(components[i], is_glance ? control.aside().within(kGlanceSeconds) : control,
                          settings, result.stats);
      if (part.answer == Answer::kNo) {
        // Filling the edges is an argument about linear codes.
        result.answer = Answer::kNo;
        result.scope = std::min(part.scope, Scope::kEveryField);
        result.core = reduction.core_of(i, part.core);
        return;
      }
      found[i] = std::move(part.code);
      if (!is_glance && !found[i]) result.stop = part.stop;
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
  const Clock::time_point start = Clock::now();
  SolveResult result;
  result.stats.engine = "direct";
  const Stop stop = run_until_stopped([&] { direct::search(problem, control, settings, result); });
  if (stop != Stop::kNone) result.stop = stop;
  if (result.answer != Answer::kUnknown) result.stop = Stop::kNone;
  result.stats.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
