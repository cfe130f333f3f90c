#include "search/methods/direct/dense/dense_searcher.h"

#include <atomic>

#include "search/machinery/walk/restarts.h"
#include "search/methods/direct/dense/coarsener.h"
#include "search/methods/direct/dense/walker.h"

namespace clrp::direct {
namespace {

/// The shortest restart may take so many steps for each vector of a code.
constexpr double kRestartStepsPerVector = 64;
/// In shortest restarts.
constexpr double kMergedWalkLength = 16;
constexpr double kLongRestartLength = 16;

template <class Rows>
class DenseSearcher final : public walk::Searcher {
 public:
  DenseSearcher(const Context& context, const Rows& ops, std::uint64_t salt,
                std::atomic<std::uint64_t>& restarts_drawn)
      : context_(context),
        ops_(ops),
        salt_(salt),
        restarts_drawn_(restarts_drawn),
        stages_(context),
        complete_(context, ops, stages_) {
    int vectors = 1;
    for (int i = 0; i < context.problem.size(); ++i)
      vectors += context.root[context.model.sets().id(singleton(i))].high;
    restart_unit_ = context.work_per_step * kRestartStepsPerVector * vectors;
  }

  walk::WalkResult walk(const walk::Task& task, const walk::Poll& poll) override {
    return complete_.walk(task, {context_.settings.seed, false}, poll);
  }

  std::unique_ptr<Method> make_restarts(walk::Referee& referee) override {
    return std::make_unique<walk::Restarts>(
        restart_unit_, referee,
        [&](std::uint64_t number, Work budget) {
          restart(mix(context_.settings.seed + salt_, number), budget, referee);
        },
        &restarts_drawn_);
  }

  walk::Trail& trail() override { return complete_.trail(); }
  [[nodiscard]] Stop gap() const override { return complete_.gap(); }
  [[nodiscard]] int depth() const override { return complete_.depth(); }
  [[nodiscard]] std::uint64_t nodes() const override {
    return complete_.nodes() + (restarter_ ? restarter_->nodes() : 0);
  }
  [[nodiscard]] std::uint64_t restarts() const override { return restarts_; }

 private:
  void restart(std::uint64_t seed, Work budget, walk::Referee& referee) {
    if (!restarter_) restarter_.emplace(context_, ops_, stages_);
    ++restarts_;
    walk::WalkResult result = restarter_->walk(
        {}, {seed, true}, walk::poll_within(budget, kLongRestartLength * restart_unit_, referee));
    if (result.code || result.refutes_task() ||
        (context_.settings.coarsen && context_.model.is_rank_vector() && refutes_merged(seed, referee)))
      referee.settle({std::move(result.code)});
  }

  /// A short complete walk on a merged problem. Only its no says anything.
  bool refutes_merged(std::uint64_t seed, walk::Referee& referee) {
    if (!coarsener_) coarsener_.emplace(context_.problem);
    const std::optional<Problem> merged = coarsener_->next(seed);
    if (!merged) return false;
    const RankModel model(*merged);
    std::optional<Intervals> root = Propagator(model, context_.control).root();
    if (!root) return false;
    DirectSettings settings = context_.settings;
    settings.known_code = nullptr;
    const Context context(model, std::move(*root), context_.control, settings);
    StageCache stages(context);
    const walk::Poll within_budget =
        walk::poll_within(kMergedWalkLength * restart_unit_ * context.work_per_step / context_.work_per_step,
                          kEndlessWork, referee);
    const walk::Poll poll = [&](Work work) {
      context_.control.count(MethodName::kCoarsening, work);
      return within_budget(work);
    };
    return Walker<Rows>(context, ops_, stages).walk({}, {seed, false}, poll).refutes_task();
  }

  const Context& context_;
  Rows ops_;
  std::uint64_t salt_;
  std::atomic<std::uint64_t>& restarts_drawn_;
  StageCache stages_;
  Walker<Rows> complete_;
  std::optional<Walker<Rows>> restarter_;
  std::optional<Coarsener> coarsener_;
  Work restart_unit_ = 0;
  std::uint64_t restarts_ = 0;
};

}  // namespace

std::unique_ptr<walk::Searcher> dense_searcher(const Context& context, std::uint64_t salt,
                                               std::atomic<std::uint64_t>& restarts_drawn) {
  return with_rows(*context.problem.field,
                   [&]<class Rows>(const Rows& ops) -> std::unique_ptr<walk::Searcher> {
                     return std::make_unique<DenseSearcher<Rows>>(context, ops, salt, restarts_drawn);
                   });
}

}  // namespace clrp::direct
