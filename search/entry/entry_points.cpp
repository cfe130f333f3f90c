#include "search/entry/entry_points.h"

#include "clrp/error.h"
#include "core/algebra/kernel_check.h"
#include "core/problem/code_check.h"
#include "search/entry/engines.h"
#include "search/orbits/orbits.h"
#include "search/ratio/ratio.h"
#include "search/region/region.h"
#include "search/region/sandwich.h"

namespace clrp {
namespace {

void require_sound_kernels(const Problem& problem) {
  require_sound_kernels(*problem.field, problem.code_class.rank.high);
}

}  // namespace

SolveResult solve(const Question& question, const RunControl& control, const SolveSettings& settings) {
  question.require_agreement_with_ranks();
  const Clock::time_point start = Clock::now();
  SolveResult result = run_engine(question, control, settings);
  if (result.answer == Answer::kNo && !result.proof) require_sound_kernels(question.problem);
  result.stats.seconds = seconds_since(start);
  if (result.code) result.code = verified_standard_form(question.problem, *result.code);
  return result;
}

EnumerateResult classify(const Question& question, const RunControl& control,
                         const ClassifySettings& settings) {
  question.require_agreement_with_ranks();
  require_sound_kernels(question.problem);
  const OrbitSettings orbit_settings{.up_to = settings.up_to, .on_tree_node = settings.on_tree_node};
  return settings.listing ? list_classes(question.problem, control, *settings.listing, orbit_settings)
                          : enumerate(question.problem, control, settings.sink, orbit_settings);
}

RegionResult find_region(const Question& question, const RunControl& control,
                         const RegionSettings& settings) {
  const Problem& problem = question.problem;
  if (problem.size() > kMaxDenseVariables) {
    throw InputError("there are " + std::to_string(problem.size()) +
                     " variables, but the limit for a region is " + std::to_string(kMaxDenseVariables));
  }
  if (settings.outer && settings.searches_outer_rays)
    return close_region(question.statement, *problem.field, *settings.outer, control);
  question.require_agreement_with_ranks();
  require_sound_kernels(problem);
  return settings.outer ? compare_with_outer(question, *settings.outer, control, settings.engine)
                        : rate_region(problem, disposal_of(question.statement), control, settings.engine);
}

RatioResult find_ratio(const Statement& statement, const std::vector<int>& fields,
                       const RunControl& control) {
  return best_ratio(statement, fields, control);
}

}  // namespace clrp
