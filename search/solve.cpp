#include "search/solve.h"

#include <algorithm>

#include "core/verify.h"
#include "search/bounds/bounds.h"
#include "search/direct/direct.h"
#include "search/groebner/groebner.h"
#include "search/orbits/orbits.h"

namespace clrp {

namespace {

constexpr double kShortSearchSeconds = 0.05;
/// A problem that keeps the linear program busy for longer is more likely to fall to the search.
constexpr double kBoundsSeconds = 2;
constexpr int kMostVariablesToGeneralise = 9;

RunControl at_most(double seconds, RunControl control) {
  const std::optional<Clock::time_point> deadline = control.deadline;
  control.limit_time(seconds);
  if (deadline) control.deadline = std::min(control.deadline, deadline);
  return control;
}

SolveResult solve_by_bounds(const Problem& problem, Rule strongest, const RunControl& control) {
  SolveResult result;
  result.stats.engine = "bounds";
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

SolveResult solve_automatically(const Problem& problem, const RunControl& control,
                                const SolveSettings& settings) {
  SolveResult result = solve_direct(problem, at_most(kShortSearchSeconds, control), {.seed = settings.seed});
  const bool generalise =
      settings.generalise && !problem.ranks.empty() && problem.size() <= kMostVariablesToGeneralise;
  if (result.answer == Answer::kYes || (result.answer == Answer::kNo && !generalise)) return result;
  SolveResult bounded = solve_by_bounds(problem, Rule::kIngleton, at_most(kBoundsSeconds, control));
  if (bounded.proof) return bounded;
  return result.stop == Stop::kTimeLimit ? solve_direct(problem, control, {.seed = settings.seed}) : result;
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
