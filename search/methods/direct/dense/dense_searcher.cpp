#include "search/methods/direct/dense/dense_searcher.h"

#include <atomic>

#include "search/methods/direct/dense/coarsener.h"
#include "search/methods/direct/dense/walker.h"

namespace clrp::direct {
namespace {

/// The shortest restart may spend this much on each vector of a code.
constexpr std::uint64_t kRestartTicksPerVector = 64;
/// In shortest restarts.
constexpr std::uint64_t kMergedWalkLength = 16;
constexpr std::uint64_t kLongRestartLength = 16;

template <class Rows>
class DenseSearcher final : public walk::Searcher {
 public:
  DenseSearcher(const Context& context, const Rows& ops, std::uint64_t salt,
                std::shared_ptr<std::atomic<std::uint64_t>> restarts_drawn)
      : context_(context),
        ops_(ops),
        salt_(salt),
        restarts_drawn_(std::move(restarts_drawn)),
        stages_(context),
        complete_(context, ops, stages_) {
    for (int i = 0; i < context.problem.size(); ++i)
      restart_unit_ += kRestartTicksPerVector * context.root[context.model.sets().id(singleton(i))].high;
  }

  walk::WalkResult walk(const walk::Task& task, const walk::Poll& poll) override {
    return complete_.walk(task, {context_.settings.seed, false}, poll);
  }

  /// Restarts get a third of all the work.
  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    if (!context_.settings.restarts) return std::nullopt;
    credit_ += ticks / 2;
    for (is_halted_ = false; !is_halted_;) {
      if (next_restart_ == 0) next_restart_ = ++*restarts_drawn_;
      const std::uint64_t budget = restart_unit_ * walk::luby(next_restart_);
      if (credit_ < budget) break;
      credit_ -= budget;
      const std::uint64_t seed = mix(context_.settings.seed + salt_, std::exchange(next_restart_, 0));
      walk::WalkResult result = restart(seed, budget, poll);
      if (result.code || result.refutes_task()) return walk::Verdict{std::move(result.code)};
      if (context_.settings.coarsen && context_.model.is_rank_vector() && refutes_merged(seed, poll))
        return walk::Verdict{};
    }
    return std::nullopt;
  }

  walk::Trail& trail() override { return complete_.trail(); }
  [[nodiscard]] Stop gap() const override { return complete_.gap(); }
  [[nodiscard]] int depth() const override { return complete_.depth(); }
  [[nodiscard]] std::uint64_t nodes() const override {
    return complete_.nodes() + (restarter_ ? restarter_->nodes() : 0);
  }
  [[nodiscard]] std::uint64_t restarts() const override { return restarts_; }

 private:
  walk::Poll within(std::uint64_t budget, const walk::SidePoll& poll) {
    return [this, budget, &poll, spent = std::uint64_t{0}](std::uint64_t ticks) mutable {
      spent += ticks;
      is_halted_ = !poll(spent >= kLongRestartLength * restart_unit_);
      return !is_halted_ && spent < budget;
    };
  }

  walk::WalkResult restart(std::uint64_t seed, std::uint64_t budget, const walk::SidePoll& poll) {
    if (!restarter_) restarter_.emplace(context_, ops_, stages_);
    ++restarts_;
    return restarter_->walk({}, {seed, true}, within(budget, poll));
  }

  /// A short complete walk on a merged problem. Only its no says anything.
  bool refutes_merged(std::uint64_t seed, const walk::SidePoll& poll) {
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
    return Walker<Rows>(context, ops_, stages)
        .walk({}, {seed, false}, within(kMergedWalkLength * restart_unit_, poll))
        .refutes_task();
  }

  const Context& context_;
  Rows ops_;
  std::uint64_t salt_;
  /// Shared by the threads, which take turns in one schedule.
  std::shared_ptr<std::atomic<std::uint64_t>> restarts_drawn_;
  StageCache stages_;
  Walker<Rows> complete_;
  std::optional<Walker<Rows>> restarter_;
  std::optional<Coarsener> coarsener_;
  std::uint64_t restart_unit_ = kRestartTicksPerVector;
  std::uint64_t credit_ = 0;
  std::uint64_t next_restart_ = 0;
  std::uint64_t restarts_ = 0;
  bool is_halted_ = false;
};

}  // namespace

walk::SearcherFactory dense_searchers(const Context& context, std::uint64_t salt) {
  return [&context, salt, drawn = std::make_shared<std::atomic<std::uint64_t>>(0)] {
    return with_rows(*context.problem.field,
                     [&]<class Rows>(const Rows& ops) -> std::unique_ptr<walk::Searcher> {
                       return std::make_unique<DenseSearcher<Rows>>(context, ops, salt, drawn);
                     });
  };
}

}  // namespace clrp::direct
