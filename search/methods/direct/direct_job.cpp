#include "search/methods/direct/direct_job.h"

#include "core/encoding/encoded_types.h"
#include "search/machinery/walk/tree_search.h"
#include "search/methods/direct/portfolio.h"

namespace clrp::direct {
namespace {

DirectSettings settings_of(const jobs::Job& job) {
  auto settings = decode<DirectSettings>(job.tuning);
  settings.model = job.kind == kDenseJob ? Model::kDense : Model::kSparse;
  return settings;
}

/// All that the searchers of one worker refer to.
struct DirectJob {
  explicit DirectJob(const jobs::WorkerContext& context)
      : problem(decode_problem(decode<Bytes>(context.job.question))),
        modelled(problem, context.control, settings_of(context.job), context.salt) {
    if (modelled.is_refuted())
      throw std::logic_error("a job was made of a problem that its constraints refute");
  }

  Problem problem;
  ModelledProblem modelled;
};

}  // namespace

jobs::Job job_of(const Problem& problem, Model model, const DirectSettings& settings) {
  return {model == Model::kDense ? kDenseJob : kSparseJob, encode(encode_problem(problem), settings.seed),
          encode(settings)};
}

std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& context) {
  const auto job = std::make_shared<const DirectJob>(context);
  return walk::make_worker(
      context,
      [job](Scheduler& sides, walk::Referee& referee) {
        return make_portfolio(job->modelled, sides, referee);
      },
      job->modelled.settings().work_before_threads);
}

}  // namespace clrp::direct
