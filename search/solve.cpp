#include "search/solve.h"

#include "core/verify.h"
#include "search/direct/direct.h"
#include "search/groebner/groebner.h"
#include "search/orbits/orbits.h"

namespace clrp {

namespace {

SolveResult run_engine(const Question& question, const RunControl& control, const SolveSettings& settings) {
  switch (settings.engine) {
    case Engine::kOrbits:
      return solve_by_orbits(question.problem, control);
    case Engine::kGroebner:
      return solve_by_groebner(question, control);
    case Engine::kAuto:
    case Engine::kDirect:
      break;
  }
  return solve_direct(question.problem, control, {.seed = settings.seed});
}

}  // namespace

SolveResult solve(const Question& question, const RunControl& control, const SolveSettings& settings) {
  SolveResult result = run_engine(question, control, settings);
  if (result.code) result.code = verified_standard_form(question.problem, *result.code);
  return result;
}

}  // namespace clrp
