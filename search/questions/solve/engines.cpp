#include "search/questions/solve/engines.h"

#include "core/problem/code_check.h"
#include "search/machinery/jobs/job_runner.h"
#include "search/methods/direct/direct.h"
#include "search/methods/direct/direct_job.h"
#include "search/methods/direct/modelled_problem.h"
#include "search/methods/direct/subproblem_search.h"
#include "search/methods/groebner/groebner.h"
#include "search/methods/matroid/matroid_search.h"
#include "search/methods/orbits/distance/greedy_codes.h"
#include "search/methods/orbits/extension/growth_plan.h"
#include "search/methods/orbits/orbits.h"
#include "search/methods/presolve/classical_codes.h"
#include "search/questions/solve/refutations.h"

namespace clrp {
namespace {

/// After a no by search, a proof for every field is looked for among so few variables.
constexpr int kMostVariablesToGeneralise = 9;
constexpr Work kWorkOnCore = 1e8;
constexpr Work kWorkOnRanks = 2e9;
constexpr Work kWorkOfBriefRefutation = 2.5e8;

DirectSettings direct_settings(const SolveSettings& settings) {
  return {.seed = settings.seed, .model = settings.model, .helps_dense = settings.engine == Engine::kAuto};
}

/// `budget` is for each method.
SolveResult solve_by_bounds(const Question& question, const RunControl& control, Rule strongest,
                            Work budget) {
  Refutations bounds(question, strongest, control);
  const bool is_wide = question.problem.size() > kMaxDenseVariables;
  bounds.run(MethodName::kIngleton, bounds.by_ingleton(), budget);
  if (!is_wide) bounds.run(MethodName::kConverse, bounds.by_program(), budget);
  if (!question.problem.ranks.empty() || (!is_wide && bounds.result().stop != Stop::kProgramTooLarge))
    return bounds.result();
  bounds.try_cuts();
  bounds.run(MethodName::kSubproblemBounds, bounds.by_subproblems(), budget);
  // The programs on shallow sets take any number of variables, but longer than those on subproblems.
  if (is_wide) bounds.run(MethodName::kConverse, bounds.by_program(), budget);
  return bounds.result();
}

/// Runs a search with the bounds beside it, and keeps how far they got in the checkpoint.
SolveResult search_beside(Refutations& bounds, RunControl control,
                          const std::function<SolveResult(const RunControl&)>& search) {
  const jobs::Note note("bounds beside the search" + encode(bounds.strongest()), control);
  const Stop stop = run_until_stopped([&] {
    if (const std::optional<Bytes> saved = note.recall()) bounds.restore(*saved);
  });
  if (stop != Stop::kNone) return {.stop = stop, .stats = {"bounds"}};
  if (bounds.has_answer()) return bounds.result();
  control.companion = &bounds;
  SolveResult result = search(control);
  note.keep([&] { return bounds.saved(); });
  if (result.code && bounds.has_answer())
    throw std::logic_error("a bound rules out a code that was verified");
  return bounds.has_answer() ? bounds.result() : result;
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
  const bool explains = settings.generalise && settings.engine == Engine::kAuto;
  const auto search = [&](const RunControl& limits) {
    return matroid::represent(matroid, *question.problem.field, limits, direct_settings(settings), explains);
  };
  if (settings.engine != Engine::kAuto) return search(control);
  // Over a large field, the walk takes long to refute what Ingleton's inequality does at once.
  Refutations bounds(question, settings.strongest.value_or(Rule::kIngleton), control);
  bounds.scheduler().add(shares::kIngletonBesideSearch,
                         [&] { return bounds.by_ingleton(matroid, matroid.whole()); });
  SolveResult result = search_beside(bounds, control, search);
  if (result.answer != Answer::kNo || result.proof || !explains) return result;

  const bool is_small = matroid.size() <= kMostVariablesToGeneralise;
  bounds.run(MethodName::kIngleton,
             bounds.by_ingleton(matroid, is_small ? matroid.whole() : result.minor.value_or(Minor())));
  if (!bounds.has_answer()) return result;
  SolveResult proved = bounds.result();
  if (!is_small) proved.minor = result.minor;
  return proved;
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
  const Problem& problem = question.problem;
  DirectSettings direct = direct_settings(settings);
  // Of a sparse problem, each component may still take the dense model.
  const bool is_sparse = direct::model_for(problem, settings.model) == Model::kSparse;
  if (!is_sparse) direct.model = Model::kDense;
  const bool is_wide = problem.size() > kMaxDenseVariables;
  Refutations bounds(question, settings.strongest.value_or(Rule::kIngleton), control);
  Scheduler& beside = bounds.scheduler();
  beside.add(shares::kIngletonBesideSearch, [&] { return bounds.by_ingleton(); });
  beside.add(is_wide ? shares::kWideConverseBesideSearch : shares::kConverseBesideSearch,
             [&] { return bounds.by_program(); });
  if (is_sparse) {
    bounds.try_cuts();
    beside.add(is_wide && direct::is_binary_scalar(problem) ? shares::kSubproblemsBesideLearning
                                                            : shares::kSubproblemsBesideSearch,
               [&] { return bounds.by_subproblems(); });
  }
  SolveResult result = search_beside(
      bounds, control, [&](const RunControl& limits) { return solve_direct(problem, limits, direct); });
  if (result.answer != Answer::kNo || result.proof || !settings.generalise) return result;

  // A smaller core, and a proof for every field, where those come cheaply.
  if (!result.core.empty()) {
    result.core = direct::shrunk_core(problem, result.core, control);
    if (result.core.size() <= kMostVariablesToGeneralise)
      bounds.run(MethodName::kSubproblemBounds, bounds.by_subproblem(result.core), kWorkOnCore);
  } else if (!problem.ranks.empty() && problem.size() <= kMostVariablesToGeneralise) {
    bounds.run(MethodName::kIngleton, bounds.by_ingleton());
    bounds.run(MethodName::kConverse, bounds.by_program(), kWorkOnRanks);
  }
  return bounds.has_answer() ? bounds.result() : result;
}

}  // namespace

SolveResult refute_briefly(const Question& question, const RunControl& control) {
  const std::shared_ptr<const Matroid> matroid = matroid_of(question.statement);
  if (!matroid) return solve_by_bounds(question, control, Rule::kIngleton, kWorkOfBriefRefutation);
  Refutations bounds(question, Rule::kIngleton, control);
  bounds.run(MethodName::kIngleton, bounds.by_ingleton(*matroid, matroid->whole()));
  return bounds.result();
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
      return solve_by_bounds(question, control, settings.strongest.value_or(Rule::kCommonInformation),
                             kEndlessWork);
    case Engine::kDirect:
      return solve_direct(question.problem, control, direct_settings(settings));
    case Engine::kAuto:
      break;
  }
  return solve_automatically(question, control, settings);
}

}  // namespace clrp
