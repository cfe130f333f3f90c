#include "search/questions/entry_points.h"

#include "clrp/error.h"
#include "core/algebra/kernel_check.h"
#include "core/problem/code_check.h"
#include "search/methods/matroid/projective_classes.h"
#include "search/methods/orbits/orbits.h"
#include "search/questions/fields/fields.h"
#include "search/questions/region/outer_region.h"
#include "search/questions/region/region.h"
#include "search/questions/solve/engines.h"
#include "search/questions/tradeoff/tradeoff.h"

namespace clrp {
namespace {

void require_sound_kernels(const Problem& problem) {
  require_sound_kernels(*problem.field, problem.code_class.rank.high);
}

/// Gives the result its time, and where its work went.
template <class Answering>
auto measured(const RunControl& control, const Answering& answer) {
  const Clock::time_point start = Clock::now();
  WorkMeter meter(control.meter);
  auto result = answer(control.metered(meter));
  result.stats.seconds = seconds_since(start);
  result.stats.work = meter.by_method();
  return result;
}

EnumerateResult classify_projectively(const Question& question, const RunControl& control,
                                      const ClassifySettings& settings) {
  const std::shared_ptr<const Matroid> matroid = matroid_of(question.statement);
  if (!matroid) throw InputError("--up-to projective takes a matroid, or a rank vector that is one");
  const Field& field = *question.problem.field;
  if (settings.listing) return matroid::list_projective(*matroid, field, control, *settings.listing);
  return settings.sink ? matroid::visit_projective(*matroid, field, control, settings.sink)
                       : matroid::count_projective(*matroid, field, control);
}

}  // namespace

SolveResult solve(const Question& question, const RunControl& control, const SolveSettings& settings) {
  question.require_agreement_with_ranks();
  SolveResult result =
      measured(control, [&](const RunControl& own) { return run_engine(question, own, settings); });
  if (result.answer == Answer::kNo && !result.proof && question.passes_dimension_limit())
    return {.stop = Stop::kRankLimit,
            .stats = {.engine = result.stats.engine, .seconds = result.stats.seconds}};
  // That model uses no kernel, and verifies its own codes under the run's limits.
  const bool is_matroid_model = result.stats.model == "matroid";
  if (result.answer == Answer::kNo && !result.proof && !is_matroid_model)
    require_sound_kernels(question.problem);
  // A distance may take long to verify, so that was done under the run's limits.
  if (result.code && !is_matroid_model && !question.problem.is_by_distance())
    result.code = verified_standard_form(question.problem, *result.code);
  return result;
}

FieldsResult find_fields(const Statement& statement, const ClassOptions& options, const RunControl& control) {
  const auto search = [](const Question& question, const RunControl& limits) {
    return solve(question, limits, {.generalise = false});
  };
  return measured(control, [&](const RunControl& own) {
    return fields::characteristics_of(statement, options, own, {search, &refute_briefly});
  });
}

EnumerateResult classify(const Question& question, const RunControl& control,
                         const ClassifySettings& settings) {
  question.require_agreement_with_ranks();
  if (settings.up_to == Isomorphism::kProjective) return classify_projectively(question, control, settings);
  if (question.lacks_rank_table())
    return classify(question.with_rank_table("weak and strong classes"), control, settings);
  require_sound_kernels(question.problem);
  const OrbitSettings orbit_settings{
      .up_to = settings.up_to, .on_tree_node = settings.on_tree_node, .growth = settings.growth};
  EnumerateResult result = settings.listing
                               ? list_classes(question.problem, control, *settings.listing, orbit_settings)
                               : enumerate(question.problem, control, settings.sink, orbit_settings);
  if (result.count && question.passes_dimension_limit()) {
    result.count.reset();
    result.stop = Stop::kRankLimit;
  }
  return result;
}

RegionResult find_region(const Question& question, const RunControl& control,
                         const RegionSettings& settings) {
  const Problem& problem = question.problem;
  if (problem.size() > kMaxDenseVariables) {
    throw InputError("there are " + std::to_string(problem.size()) +
                     " variables, but the limit for a region is " + std::to_string(kMaxDenseVariables));
  }
  if (question.lacks_rank_table())
    return find_region(question.with_rank_table("a region"), control, settings);
  if (settings.outer && settings.searches_outer_rays)
    return measured(control, [&](const RunControl& own) {
      return close_region(question.statement, *problem.field, *settings.outer, own);
    });
  question.require_agreement_with_ranks();
  require_sound_kernels(problem);
  return measured(control, [&](const RunControl& own) {
    return settings.outer ? compare_with_outer(question, *settings.outer, own, settings.engine)
                          : rate_region(problem, disposal_of(question.statement), own, settings.engine);
  });
}

RatioResult find_ratio(const Statement& statement, const TwoSidedSettings& settings,
                       const RunControl& control) {
  return measured(control, [&](const RunControl& own) { return best_ratio(statement, settings, own); });
}

TradeoffResult find_tradeoff(const Statement& statement, const TwoSidedSettings& settings,
                             const RunControl& control) {
  return measured(control, [&](const RunControl& own) { return best_tradeoff(statement, settings, own); });
}

ProveResult prove(const Statement& statement, const ProveSettings& settings, const RunControl& control) {
  return measured(control, [&](const RunControl& own) { return prove_claims(statement, settings, own); });
}

}  // namespace clrp
