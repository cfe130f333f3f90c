#include "search/direct/dense/dense_search.h"

#include "core/encoding/encoded_types.h"
#include "search/direct/dense/dense_searcher.h"
#include "search/direct/dense/known_code.h"
#include "search/ranks/propagator.h"
#include "search/walk/tree_search.h"

namespace clrp::direct {
namespace {

Intervals root_of_job(const RankModel& model, const RunControl& control) {
  std::optional<Intervals> root = Propagator(model, control).root();
  if (!root) throw std::logic_error("a job was made of a problem that its constraints refute");
  return std::move(*root);
}

/// All that the searchers of one worker refer to.
struct DenseJob {
  explicit DenseJob(const jobs::WorkerContext& worker)
      : problem(decode_problem(decode<Bytes>(worker.job.question))),
        settings(decode<DirectSettings>(worker.job.tuning)),
        model(problem, worker.control.limit_check()),
        context(model, root_of_job(model, worker.control), worker.control, settings) {}

  Problem problem;
  DirectSettings settings;
  RankModel model;
  Context context;
};

}  // namespace

void search_dense(const Problem& problem, const RunControl& control, const DirectSettings& settings,
                  SolveResult& result) {
  result.stats.model = "dense";
  control.announce("rank intervals");
  const RankModel model(problem, control.limit_check());
  Propagator propagator(model, control, settings.shannon);
  std::optional<Intervals> root = propagator.root();
  if (settings.known_code != nullptr) require_within_intervals(*settings.known_code, model, root);
  if (!root) {
    result.answer = Answer::kNo;
    result.scope = propagator.has_rounded() ? Scope::kEveryField : Scope::kAllCodes;
    return;
  }
  require_rank_in_limit(*problem.field, root->back().low, "the least rank of a code");
  if (control.job_runner != nullptr)
    return walk::search_as_job(dense_job(problem, settings), problem.size(), control, result);
  const Context context(model, std::move(*root), control, settings);
  if (settings.known_code != nullptr) follow_known_code(context, *settings.known_code);
  walk::search_alone(dense_searchers(context), problem.size(), settings.ticks_before_threads, control,
                     result);
}

jobs::Job dense_job(const Problem& problem, const DirectSettings& settings) {
  return {kDenseJob, encode(encode_problem(problem), settings.seed), encode(settings)};
}

std::unique_ptr<jobs::Worker> make_dense_worker(const jobs::WorkerContext& context) {
  const auto job = std::make_shared<const DenseJob>(context);
  return walk::make_worker(
      context, [job, make = dense_searchers(job->context, context.salt)] { return make(); },
      job->settings.ticks_before_threads);
}

}  // namespace clrp::direct
