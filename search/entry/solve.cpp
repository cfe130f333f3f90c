#include "search/entry/solve.h"

#include <algorithm>

#include "core/problem/code_check.h"
#include "search/bounds/bounds.h"
#include "search/direct/direct.h"
#include "search/groebner/groebner.h"
#include "search/jobs/job_runner.h"
#include "search/orbits/orbits.h"

namespace clrp {

namespace {

constexpr double kShortSearchSeconds = 0.05;
/// A problem that keeps the linear program busy for longer is more likely to fall to the search.
constexpr double kBoundsSeconds = 2;
constexpr int kMostVariablesToGeneralise = 9;

SolveResult solve_by_bounds(const Problem& problem, Rule strongest, const RunControl& control) {
  SolveResult result;
  result.stats.engine = "bounds";
  control.announce("linear program");
  result.stop = run_until_stopped([&] {
    if (!problem.ranks.empty()) result.proof = bounds::refute_ranks(problem, control);
    if (!result.proof && (problem.ranks.empty() || strongest == Rule::kCommonInformation)) {
      result.proof = bounds::refute(bounds::Premises::of(problem), strongest, control);
    }
    if (!result.proof) throw Stopped{Stop::kBoundsTooWeak};
    result.answer = Answer::kNo;
  });
  return result;
}

/// Answers most questions. If it says that its time ran out, the full search is next.
SolveResult solve_briefly(const Problem& problem, RunControl control, const SolveSettings& settings) {
  control.job_runner = nullptr;
  SolveResult result = solve_direct(problem, control.within(kShortSearchSeconds), {.seed = settings.seed});
  const bool generalise =
      settings.generalise && !problem.ranks.empty() && problem.size() <= kMostVariablesToGeneralise;
  if (result.answer == Answer::kYes || (result.answer == Answer::kNo && !generalise)) return result;
  SolveResult bounded = solve_by_bounds(problem, Rule::kIngleton, control.within(kBoundsSeconds));
  return bounded.proof ? bounded : result;
}

SolveResult solve_automatically(const Problem& problem, const RunControl& control,
                                const SolveSettings& settings) {
  const std::string note = "bounds tried";
  if (control.job_runner == nullptr || !control.job_runner->recall(note)) {
    // Runs that are all shorter than the linear program must still reach the search.
    const bool is_short = control.job_runner != nullptr && control.deadline &&
                          *control.deadline < seconds_from_now(2 * kBoundsSeconds);
    const RunControl share = is_short ? control.within(-seconds_since(*control.deadline) / 2) : control;
    SolveResult result = solve_briefly(problem, share, settings);
    if (result.stop != Stop::kTimeLimit) return result;
    if (control.job_runner != nullptr && share.stop() == Stop::kNone) control.job_runner->remember(note, {});
  }
  return solve_direct(problem, control, {.seed = settings.seed});
}

SolveResult run_engine(const Question& question, const RunControl& control, const SolveSettings& settings) {
  switch (settings.engine) {
    case Engine::kOrbits:
      return solve_by_orbits(question.problem, control);
    case Engine::kGroebner:
      return solve_by_groebner(question, control);
    case Engine::kBounds:
      return solve_by_bounds(question.problem, Rule::kCommonInformation, control);
    case Engine::kAuto:
      return solve_automatically(question.problem, control, settings);
    case Engine::kDirect:
      break;
  }
  return solve_direct(question.problem, control, {.seed = settings.seed});
}

}  // namespace

SolveResult solve(const Question& question, const RunControl& control, const SolveSettings& settings) {
  const Clock::time_point start = Clock::now();
  SolveResult result = run_engine(question, control, settings);
  result.stats.seconds = seconds_since(start);
  if (result.code) result.code = verified_standard_form(question.problem, *result.code);
  return result;
}

}  // namespace clrp
