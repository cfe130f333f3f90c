#include "search/entry/engines.h"

#include "search/direct/direct.h"
#include "search/direct/part_search.h"
#include "search/entry/refutations.h"
#include "search/groebner/groebner.h"
#include "search/jobs/job_runner.h"
#include "search/orbits/orbits.h"
#include "search/presolve/parts.h"

namespace clrp {
namespace {

constexpr double kShortSearchSeconds = 0.05;
/// A wide search loses what it has learnt when it pauses for the linear programs, so it gets longer.
constexpr double kShortWideSeconds = 0.5;
constexpr double kShortLearningSeconds = 8;
/// A problem that keeps the linear program busy for longer is more likely to fall to the search.
constexpr double kBoundsSeconds = 2;
constexpr double kExplainingSeconds = 0.1;
constexpr int kMostVariablesToGeneralise = 9;
constexpr int kLargestPartToBound = 11;

DirectSettings direct_settings(const SolveSettings& settings) {
  return {.seed = settings.seed, .model = settings.model, .helps_dense = settings.engine == Engine::kAuto};
}

SolveResult refute_by_tight_parts(const Question& question, const RunControl& control) {
  SolveResult result;
  for (int size = kMostVariablesToGeneralise - 1; size <= kLargestPartToBound && result.answer != Answer::kNo;
       ++size) {
    result = refute_by_parts(question, presolve::tight_parts(question.problem, size, {}), control);
    if (result.stop != Stop::kBoundsTooWeak) break;
  }
  return result;
}

SolveResult solve_by_bounds(const Question& question, const RunControl& control) {
  SolveResult result{.stop = Stop::kProgramTooLarge};
  if (question.problem.size() <= kMaxDenseVariables)
    result = refute_by_program(question, Rule::kCommonInformation, control);
  if (result.stop != Stop::kProgramTooLarge || !question.problem.ranks.empty()) return result;
  if (result = refute_by_cut(question, control); result.stop == Stop::kBoundsTooWeak)
    result = refute_by_tight_parts(question, control);
  if (result.stop == Stop::kBoundsTooWeak) result.stop = Stop::kProgramTooLarge;
  return result;
}

/// After a no by search: a smaller core, and a proof for every field, where those come cheaply.
SolveResult explained(const Question& question, SolveResult result, const RunControl& limits) {
  const Problem& problem = question.problem;
  SolveResult proved;
  if (!result.core.empty()) {
    const RunControl control = limits.aside().within(kExplainingSeconds);
    result.core = direct::shrunk_core(problem, result.core, control);
    if (result.core.size() <= kMostVariablesToGeneralise)
      proved = refute_by_parts(question, {&result.core, 1}, control);
  } else if (!problem.ranks.empty() && problem.size() <= kMostVariablesToGeneralise) {
    proved = refute_by_program(question, Rule::kIngleton, limits.within(kBoundsSeconds));
  }
  return proved.proof ? proved : result;
}

double short_search_seconds(const Problem& problem, const RunControl& control) {
  if (problem.size() <= kMaxDenseVariables) return kShortSearchSeconds;
  return control.job_runner == nullptr && direct::is_binary_scalar(problem) ? kShortLearningSeconds
                                                                            : kShortWideSeconds;
}

/// Answers most questions. If it says that its time ran out, the full search is next.
SolveResult solve_briefly(const Question& question, RunControl control, const SolveSettings& settings) {
  const double seconds = short_search_seconds(question.problem, control);
  control.job_runner = nullptr;
  DirectSettings direct = direct_settings(settings);
  const bool is_sparse = direct::model_for(question.problem, settings.model) == Model::kSparse;
  if (is_sparse) {
    if (SolveResult cut = refute_by_cut(question, control); cut.proof) return cut;
  } else {
    direct.model = Model::kDense;
  }
  SolveResult result = solve_direct(question.problem, control.within(seconds), direct);
  if (result.answer != Answer::kUnknown) return result;
  SolveResult bounded{.stop = Stop::kProgramTooLarge};
  if (question.problem.size() <= kMaxDenseVariables)
    bounded = refute_by_program(question, Rule::kIngleton, control.within(kBoundsSeconds));
  if (is_sparse && !bounded.proof)
    bounded = refute_by_tight_parts(question, control.within(kBoundsSeconds / 2));
  return bounded.proof ? bounded : result;
}

SolveResult solve_automatically(const Question& question, const RunControl& control,
                                const SolveSettings& settings) {
  const std::string note = "bounds tried";
  if (control.job_runner == nullptr || !control.job_runner->recall(note)) {
    // Runs that are all shorter than the linear program must still reach the search.
    const bool is_short = control.job_runner != nullptr && control.deadline &&
                          *control.deadline < seconds_from_now(2 * kBoundsSeconds);
    const RunControl share = is_short ? control.within(-seconds_since(*control.deadline) / 2) : control;
    SolveResult result = solve_briefly(question, share, settings);
    if (result.stop != Stop::kTimeLimit) return result;
    if (control.job_runner != nullptr && share.stop() == Stop::kNone) control.job_runner->remember(note, {});
  }
  return solve_direct(question.problem, control, direct_settings(settings));
}

}  // namespace

SolveResult run_engine(const Question& question, const RunControl& control, const SolveSettings& settings) {
  switch (settings.engine) {
    case Engine::kOrbits:
      return solve_by_orbits(question.problem, control);
    case Engine::kGroebner:
      return solve_by_groebner(question, control);
    case Engine::kBounds:
      return solve_by_bounds(question, control);
    case Engine::kDirect:
      return solve_direct(question.problem, control, direct_settings(settings));
    case Engine::kAuto:
      break;
  }
  SolveResult result = solve_automatically(question, control, settings);
  return result.answer == Answer::kNo && !result.proof && settings.generalise
             ? explained(question, std::move(result), control)
             : result;
}

}  // namespace clrp
