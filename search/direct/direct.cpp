// Runs the walks. One complete walk, shared out among the threads, is what proves a no. It can dwell for
// ages in a barren corner, so each thread also spends part of its work on probes: short random walks from
// the root, on Luby's schedule, which find most of the hard yes answers.
#include "search/direct/direct.h"

#include <oneapi/tbb/task_group.h>

#include <atomic>
#include <memory>
#include <mutex>
#include <utility>

#include "search/arena.h"
#include "search/direct/coarsener.h"
#include "search/direct/walker.h"

namespace clrp {
namespace direct {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, 1, ... for n = 1, 2, 3, ...
std::uint64_t luby(std::uint64_t n) {
  while (!std::has_single_bit(n + 1)) n -= std::bit_floor(n) - 1;
  return (n + 1) / 2;
}

template <class Rows>
class Search {
 public:
  Search(const Context& context, const Rows& ops) : context_(context), ops_(ops), first_(context, ops) {
    for (int i = 0; i < context.problem.size(); ++i) {
      probe_unit_ += kProbeTicksPerVector * context.root[context.model.sets().id(singleton(i))].high;
    }
  }

  void run(SolveResult& result) {
    guarded([&] { prove(first_, Task{}); });
    if (team_) team_->arena.run([&] { team_->tasks.wait(); });
    if (gap_ == Stop::kTooManyCandidates) guarded([&] { probe(first_, kTicksAfterSampling); });

    result.stats.restarts = probes_;
    result.stats.nodes = first_.nodes();
    for (std::size_t i = 0; team_ && i < team_->workers.size(); ++i) {
      if (team_->workers[i]) result.stats.nodes += team_->workers[i]->nodes();
    }
    if (code_) {
      result.answer = Answer::kYes;
      result.code = std::move(code_);
    } else if (refuted_by_probe_ || (stop_ == Stop::kNone && gap_ == Stop::kNone)) {
      result.answer = Answer::kNo;
    } else {
      result.stop = stop_ != Stop::kNone ? stop_ : gap_;
    }
  }

 private:
  static constexpr std::uint64_t kProbeTicksPerVector = 64;
  static constexpr std::uint64_t kMergedProbeUnits = 16;
  static constexpr std::uint64_t kTicksAfterSampling = std::uint64_t{1} << 22;

  struct Worker {
    Worker(const Context& context, const Rows& ops) : stages(context), prover(context, ops, stages) {}
    [[nodiscard]] std::uint64_t nodes() const { return prover.nodes() + (prober ? prober->nodes() : 0); }

    StageCache stages;
    Walker<Rows> prover;
    std::optional<Walker<Rows>> prober;
    std::optional<Coarsener> coarsener;
    std::uint64_t proving_ticks = 0;
    std::uint64_t probe_credit = 0;
    std::uint64_t next_probe = 0;
  };

  struct Team {
    explicit Team(int threads) : arena(threads), workers(threads) {}

    Arena arena;
    tbb::task_group tasks;
    /// By thread index. The calling thread uses Search::first_.
    std::vector<std::unique_ptr<Worker>> workers;
  };

  /// Whatever ends a walk early must end the search with a cause, or its branches would pass for refuted.
  template <class Work>
  void guarded(const Work& work) {
    if (const Stop reason = run_until_stopped(work); reason != Stop::kNone) stop(reason);
  }

  void stop(Stop reason) {
    const std::scoped_lock lock(mutex_);
    if (stop_ == Stop::kNone) stop_ = reason;
    over_ = true;
  }

  bool may_continue() {
    if (over_.load(std::memory_order_relaxed)) return false;
    const Stop reason = context_.control.stop();
    if (reason != Stop::kNone) stop(reason);
    return reason == Stop::kNone;
  }

  void record(WalkResult&& walk, bool is_probe) {
    const std::scoped_lock lock(mutex_);
    if (walk.code) {
      if (!code_) code_ = std::move(walk.code);
      over_ = true;
    } else if (!is_probe) {
      if (walk.gap != Stop::kNone) gap_ = walk.gap;
    } else if (!walk.aborted && walk.gap == Stop::kNone) {
      refuted_by_probe_ = true;
      over_ = true;
    }
  }

  void prove(Worker& worker, const Task& task) {
    const auto poll = [&](std::uint64_t ticks) {
      worker.proving_ticks += ticks;
      if (team_ || worker.proving_ticks >= context_.settings.ticks_before_threads) share(worker);
      probe(worker, ticks / 2);
      return may_continue();
    };
    record(worker.prover.walk(task, {context_.settings.seed, false}, poll), false);
    --busy_;
  }

  void probe(Worker& worker, std::uint64_t credit) {
    if (!context_.settings.restarts) return;
    worker.probe_credit += credit;
    while (!over_.load(std::memory_order_relaxed)) {
      if (worker.next_probe == 0) worker.next_probe = ++probes_drawn_;
      const std::uint64_t budget = probe_unit_ * luby(worker.next_probe);
      if (worker.probe_credit < budget) return;
      if (!worker.prober) worker.prober.emplace(context_, ops_, worker.stages);
      std::uint64_t spent = 0;
      const auto poll = [&](std::uint64_t ticks) {
        if (team_) share(worker);
        return (spent += ticks) < budget && may_continue();
      };
      ++probes_;
      const Strategy strategy{mix(context_.settings.seed, std::exchange(worker.next_probe, 0)), true};
      record(worker.prober->walk(Task{}, strategy, poll), true);
      worker.probe_credit -= budget;
      if (context_.settings.coarsen && context_.model.is_rank_vector()) probe_merged(worker, strategy.seed);
    }
  }

  /// A short complete walk on a merged problem. Only its no says anything.
  void probe_merged(Worker& worker, std::uint64_t seed) {
    if (!worker.coarsener) worker.coarsener.emplace(context_.problem);
    const std::optional<Problem> merged = worker.coarsener->next(seed);
    if (!merged) return;
    const RankModel model(*merged);
    std::optional<Intervals> root = Propagator(model, context_.control).root();
    if (!root) return;
    const Context context(model, std::move(*root), context_.control, context_.settings);
    std::uint64_t spent = 0;
    const auto poll = [&](std::uint64_t ticks) {
      return (spent += ticks) < kMergedProbeUnits * probe_unit_ && may_continue();
    };
    WalkResult walk = Worker(context, ops_).prover.walk(Task{}, {seed, false}, poll);
    if (!walk.code) record(std::move(walk), true);
  }

  /// Hands part of the complete walk to an idle thread, if there is one.
  void share(Worker& worker) {
    if (threads_ == 0) threads_ = context_.control.thread_count();
    if (busy_.load(std::memory_order_relaxed) >= threads_) return;
    std::optional<Task> task = worker.prover.split();
    if (!task) return;
    if (!team_) team_ = std::make_unique<Team>(threads_);
    ++busy_;
    team_->arena.run([&] {
      team_->tasks.run([this, task = std::move(*task)] {
        if (!over_) guarded([&] { prove(this_worker(), task); });
      });
    });
  }

  Worker& this_worker() {
    if (Arena::thread_index() == 0) return first_;
    std::unique_ptr<Worker>& worker = team_->workers[Arena::thread_index()];
    if (!worker) worker = std::make_unique<Worker>(context_, ops_);
    return *worker;
  }

  const Context& context_;
  Rows ops_;
  Worker first_;
  std::uint64_t probe_unit_ = kProbeTicksPerVector;
  int threads_ = 0;

  std::atomic<bool> over_ = false;
  std::atomic<int> busy_ = 1;
  std::atomic<std::uint64_t> probes_drawn_ = 0;
  std::atomic<std::uint64_t> probes_ = 0;

  std::mutex mutex_;
  std::optional<Arrangement> code_;
  bool refuted_by_probe_ = false;
  Stop stop_ = Stop::kNone;
  Stop gap_ = Stop::kNone;

  std::unique_ptr<Team> team_;
};

void search(const Problem& problem, const RunControl& control, const DirectSettings& settings,
            SolveResult& result) {
  control.throw_if_stopped();
  const RankModel model(problem);
  std::optional<Intervals> root = Propagator(model, control, settings.shannon).root();
  if (!root) {
    result.answer = Answer::kNo;
    result.refuted_by_shannon = true;
    return;
  }
  require_rank_in_limit(*problem.field, root->back().low, "the least rank of a code");
  const Context context(model, std::move(*root), control, settings);
  with_rows(*problem.field, [&](const auto& ops) { Search(context, ops).run(result); });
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
