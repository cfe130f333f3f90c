#include "search/questions/solve/engines.h"

#include "core/problem/code_check.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/methods/direct/direct.h"
#include "search/methods/direct/direct_job.h"
#include "search/methods/direct/subproblem_search.h"
#include "search/methods/groebner/groebner.h"
#include "search/methods/matroid/matroid_search.h"
#include "search/methods/orbits/distance/greedy_codes.h"
#include "search/methods/orbits/extension/growth_plan.h"
#include "search/methods/orbits/orbits.h"
#include "search/methods/presolve/classical_codes.h"
#include "search/methods/presolve/subproblems.h"
#include "search/questions/solve/refutations.h"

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

Rule quick_rule(const SolveSettings& settings) { return settings.strongest.value_or(Rule::kIngleton); }

SolveResult refute_by_tight_parts(const Question& question, Rule strongest, const RunControl& control) {
  SolveResult result;
  for (int size = kMostVariablesToGeneralise - 1; size <= kLargestPartToBound && result.answer != Answer::kNo;
       ++size) {
    result = refute_by_parts(question, presolve::tight_subproblems(question.problem, size, {}), strongest,
                             control);
    if (result.stop != Stop::kBoundsTooWeak) break;
  }
  return result;
}

SolveResult solve_by_bounds(const Question& question, const RunControl& control, Rule strongest) {
  SolveResult result{.stop = Stop::kProgramTooLarge};
  if (question.problem.size() <= kMaxDenseVariables) result = refute_by_program(question, strongest, control);
  if (result.stop != Stop::kProgramTooLarge || !question.problem.ranks.empty()) return result;
  if (result = refute_by_cut(question, control); result.stop == Stop::kBoundsTooWeak)
    result = refute_by_tight_parts(question, strongest, control);
  // The programs on shallow sets take any number of variables, but longer than those on parts.
  if (result.stop == Stop::kBoundsTooWeak && question.problem.size() > kMaxDenseVariables)
    result = refute_by_program(question, strongest, control);
  if (result.stop == Stop::kBoundsTooWeak) result.stop = Stop::kProgramTooLarge;
  return result;
}

/// After a no by search: a smaller core, and a proof for every field, where those come cheaply.
SolveResult explained(const Question& question, SolveResult result, Rule strongest,
                      const RunControl& limits) {
  const Problem& problem = question.problem;
  SolveResult proved;
  if (!result.core.empty()) {
    const RunControl control = limits.aside().within(kExplainingSeconds);
    result.core = direct::shrunk_core(problem, result.core, control);
    if (result.core.size() <= kMostVariablesToGeneralise)
      proved = refute_by_parts(question, {&result.core, 1}, strongest, control);
  } else if (!problem.ranks.empty() && problem.size() <= kMostVariablesToGeneralise) {
    proved = refute_by_program(question, strongest, limits.within(kBoundsSeconds));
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
    bounded = refute_by_program(question, quick_rule(settings), control.within(kBoundsSeconds));
  if (is_sparse && !bounded.proof)
    bounded = refute_by_tight_parts(question, quick_rule(settings), control.within(kBoundsSeconds / 2));
  return bounded.proof ? bounded : result;
}

/// After a no over this field: a proof for every field, from the whole matroid or its impossible minor.
SolveResult generalised(const Question& question, const Matroid& matroid, SolveResult result, Rule strongest,
                        const RunControl& control) {
  const bool is_small = matroid.size() <= kMostVariablesToGeneralise;
  if ((!is_small && !result.minor) || !covers(strongest, Rule::kIngleton)) return result;
  SolveResult proved =
      refute_by_minor(question, matroid, is_small ? matroid.whole() : result.minor.value_or(Minor()),
                      control.within(kBoundsSeconds));
  if (!is_small) proved.minor = result.minor;
  return proved.proof ? proved : result;
}

/// Null if another engine or model is asked for, or a checkpoint holds a walk of the dense model.
std::shared_ptr<const Matroid> matroid_to_search(const Question& question, const RunControl& control,
                                                 const SolveSettings& settings) {
  if (settings.model != Model::kAuto ||
      (settings.engine != Engine::kAuto && settings.engine != Engine::kDirect))
    return nullptr;
  if (!question.statement.matroid && control.job_runner != nullptr &&
      control.job_runner->has_begun(
          direct::job_of(question.problem, Model::kDense, direct_settings(settings))))
    return nullptr;
  return matroid_of(question.statement);
}

SolveResult solve_matroid(const Question& question, const Matroid& matroid, const RunControl& control,
                          const SolveSettings& settings) {
  const Field& field = *question.problem.field;
  const bool explains = settings.generalise && settings.engine == Engine::kAuto;
  // Over a large field, the walk takes long to refute what Ingleton's inequality does at once.
  if (settings.engine == Engine::kAuto && control.job_runner == nullptr &&
      covers(quick_rule(settings), Rule::kIngleton)) {
    SolveResult result = matroid::represent(matroid, field, control.within(kShortSearchSeconds),
                                            direct_settings(settings), explains);
    if (result.answer == Answer::kYes || (result.answer == Answer::kNo && !explains)) return result;
    if (result.answer == Answer::kNo)
      return generalised(question, matroid, std::move(result), quick_rule(settings), control);
    if (SolveResult proved = refute_by_minor(question, matroid, matroid.whole(), control); proved.proof)
      return proved;
  }
  SolveResult result = matroid::represent(matroid, field, control, direct_settings(settings), explains);
  return result.answer == Answer::kNo && explains
             ? generalised(question, matroid, std::move(result), quick_rule(settings), control)
             : result;
}

std::optional<SolveResult> solve_classically(const Question& question, const RunControl& control) {
  SolveResult result{Answer::kYes};
  result.stats = {.engine = "direct", .settled_by = presolve::kClassicalCode};
  std::ignore = run_until_stopped([&] {
    control.throw_if_stopped();
    result.code = presolve::classical_code(question, control.limit_check());
  });
  return result.code ? std::optional(std::move(result)) : std::nullopt;
}

SolveResult solve_by_distance(const Question& question, const RunControl& control,
                              const SolveSettings& settings) {
  // Small batches make the search go deep before it goes wide.
  constexpr std::uint64_t kFewParents = 16;
  const Problem& problem = question.problem;
  if (const Range ranks = orbits::ranks_within_singleton(problem);
      ranks.low > ranks.high && problem.code_class.rank.low <= problem.code_class.rank.high &&
      problem.code_class.dims[0].any())
    return {.answer = Answer::kNo,
            .scope = Scope::kAllCodes,
            .stats = {.engine = "bounds", .settled_by = kSingletonBound}};
  if (settings.engine != Engine::kAuto && settings.engine != Engine::kOrbits) {
    Question listed = question;
    listed.problem = with_listed_distances(problem);
    SolveResult result = run_engine(listed, control, settings);
    if (result.code) result.code = verified_standard_form(listed.problem, *result.code);
    return result;
  }
  if (settings.engine == Engine::kAuto) {
    if (std::optional<SolveResult> classical = solve_classically(question, control))
      return std::move(*classical);
    SolveResult result{.answer = Answer::kYes,
                       .stats = {.engine = "direct", .settled_by = orbits::kGreedyCode}};
    std::ignore = run_until_stopped([&] { result.code = orbits::greedy_code(problem, control); });
    if (result.code) return result;
  }
  return solve_by_orbits(problem, control, {.batch = kFewParents, .growth = settings.growth});
}

SolveResult solve_automatically(const Question& question, const RunControl& control,
                                const SolveSettings& settings) {
  if (std::optional<SolveResult> classical = solve_classically(question, control))
    return std::move(*classical);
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

SolveResult refute_briefly(const Question& question, const RunControl& control) {
  if (const std::shared_ptr<const Matroid> matroid = matroid_of(question.statement))
    return refute_by_minor(question, *matroid, matroid->whole(), control);
  return solve_by_bounds(question, control.within(kBoundsSeconds / 4), Rule::kIngleton);
}

SolveResult run_engine(const Question& question, const RunControl& control, const SolveSettings& settings) {
  if (question.problem.is_by_distance()) return solve_by_distance(question, control, settings);
  if (const std::shared_ptr<const Matroid> matroid = matroid_to_search(question, control, settings)) {
    SolveResult result = solve_matroid(question, *matroid, control, settings);
    if (!settings.generalise) result.minor.reset();
    return result;
  }
  if (question.lacks_rank_table())
    return run_engine(question.with_rank_table("this engine or model"), control, settings);
  switch (settings.engine) {
    case Engine::kOrbits:
      return solve_by_orbits(question.problem, control);
    case Engine::kGroebner:
      return solve_by_groebner(question, control);
    case Engine::kBounds:
      return solve_by_bounds(question, control, settings.strongest.value_or(Rule::kCommonInformation));
    case Engine::kDirect:
      return solve_direct(question.problem, control, direct_settings(settings));
    case Engine::kAuto:
      break;
  }
  SolveResult result = solve_automatically(question, control, settings);
  return result.answer == Answer::kNo && !result.proof && settings.generalise
             ? explained(question, std::move(result), quick_rule(settings), control)
             : result;
}

}  // namespace clrp
