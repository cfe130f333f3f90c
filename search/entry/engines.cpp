#include "search/entry/engines.h"

#include <algorithm>

#include "core/trusted/proof_checker.h"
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

/// Makes the result a no by this proof, once the trusted base has accepted it.
void conclude(const Question& question, Proof proof, const RunControl& control, SolveResult& result) {
  const trusted::Refutation refutation =
      trusted::check_refutation(question.statement, question.options, proof, control.limit_check());
  if (!refutation.fault.empty()) throw std::logic_error("a bound gave a wrong proof: " + refutation.fault);
  const bool is_shannon = proof.strongest_rule() == Rule::kShannon && refutation.ranks == RankValues::kReal;
  result.answer = Answer::kNo;
  result.scope = is_shannon ? Scope::kAllCodes : Scope::kEveryField;
  result.proof = std::move(proof);
}

std::optional<Proof> refute_by_program(const Question& question, Rule strongest, const RunControl& control) {
  const auto refute = [&](RankValues ranks) {
    return bounds::refute(
        trusted::Premises::of_class(question.statement, question.options, ranks, control.limit_check()),
        strongest, control);
  };
  // A proof that does not round holds for more codes.
  std::optional<Proof> proof = refute(RankValues::kReal);
  return proof || !question.problem.has_rounded_arrow ? proof : refute(RankValues::kWhole);
}

SolveResult solve_by_bounds(const Question& question, Rule strongest, const RunControl& control) {
  const Problem& problem = question.problem;
  SolveResult result;
  result.stats.engine = "bounds";
  control.announce("linear program");
  result.stop = run_until_stopped([&] {
    std::optional<Proof> proof =
        problem.ranks.empty() ? std::nullopt : bounds::refute_ranks(problem, control);
    if (!proof && (problem.ranks.empty() || strongest == Rule::kCommonInformation))
      proof = refute_by_program(question, strongest, control);
    if (!proof) throw Stopped{Stop::kBoundsTooWeak};
    conclude(question, std::move(*proof), control, result);
  });
  return result;
}

/// Answers most questions. If it says that its time ran out, the full search is next.
SolveResult solve_briefly(const Question& question, RunControl control, const SolveSettings& settings) {
  const Problem& problem = question.problem;
  control.job_runner = nullptr;
  SolveResult result = solve_direct(problem, control.within(kShortSearchSeconds), {.seed = settings.seed});
  const bool generalise =
      settings.generalise && !problem.ranks.empty() && problem.size() <= kMostVariablesToGeneralise;
  if (result.answer == Answer::kYes || (result.answer == Answer::kNo && !generalise)) return result;
  SolveResult bounded = solve_by_bounds(question, Rule::kIngleton, control.within(kBoundsSeconds));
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
  return solve_direct(question.problem, control, {.seed = settings.seed});
}

}  // namespace

SolveResult run_engine(const Question& question, const RunControl& control, const SolveSettings& settings) {
  switch (settings.engine) {
    case Engine::kOrbits:
      return solve_by_orbits(question.problem, control);
    case Engine::kGroebner:
      return solve_by_groebner(question, control);
    case Engine::kBounds:
      return solve_by_bounds(question, Rule::kCommonInformation, control);
    case Engine::kAuto:
      return solve_automatically(question, control, settings);
    case Engine::kDirect:
      break;
  }
  return solve_direct(question.problem, control, {.seed = settings.seed});
}

}  // namespace clrp
