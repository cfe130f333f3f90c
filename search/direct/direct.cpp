#include "search/direct/direct.h"

#include <utility>

#include "search/direct/direct_job.h"
#include "search/ranks/propagator.h"

namespace clrp {
namespace direct {
namespace {

class ProgressWatcher final : public TeamWatcher {
 public:
  explicit ProgressWatcher(const Context& context) : context_(context) {}

  [[nodiscard]] bool wants_news() const override {
    return context_.control.progress != nullptr && context_.control.progress->is_due();
  }

  void tell(const TeamState& state, const std::optional<Task>& /*given*/) override {
    context_.control.progress->post(status_of(context_.problem, state.depth, state.effort.nodes));
  }

 private:
  const Context& context_;
};

void search(const Problem& problem, const RunControl& control, const DirectSettings& settings,
            SolveResult& result) {
  control.throw_if_stopped();
  control.announce("rank intervals");
  const RankModel model(problem);
  std::optional<Intervals> root = Propagator(model, control, settings.shannon).root();
  if (!root) {
    result.answer = Answer::kNo;
    result.refuted_by_shannon = true;
    return;
  }
  require_rank_in_limit(*problem.field, root->back().low, "the least rank of a code");
  const Context context(model, std::move(*root), control, settings);
  ProgressWatcher watcher(context);
  TeamState state = control.job_runner != nullptr ? run_as_job(problem, control, settings)
                                                  : WalkTeam::make(context, watcher)->run({Task()});

  result.stats.nodes = state.effort.nodes;
  result.stats.restarts = state.effort.probes;
  // In a caller's cancelled task group, tasks are dropped with no word.
  if (state.stop == Stop::kNone && !state.open.empty()) state.stop = Stop::kInterrupted;
  if (state.code) {
    result.answer = Answer::kYes;
    result.code = std::move(state.code);
  } else if (state.is_refuted || (state.stop == Stop::kNone && state.gap == Stop::kNone)) {
    result.answer = Answer::kNo;
  } else {
    result.stop = state.stop != Stop::kNone ? state.stop : state.gap;
  }
}

}  // namespace
}  // namespace direct

SolveResult solve_direct(const Problem& problem, const RunControl& control, const DirectSettings& settings) {
  const Clock::time_point start = Clock::now();
  SolveResult result;
  result.stats.engine = "direct";
  const Stop stop = run_until_stopped([&] { direct::search(problem, control, settings, result); });
  if (stop != Stop::kNone) result.stop = stop;
  result.stats.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
