#include "search/direct/walk_team.h"

#include <oneapi/tbb/task_group.h>

#include <atomic>
#include <list>
#include <mutex>
#include <utility>

#include "search/direct/coarsener.h"
#include "search/direct/walker.h"
#include "search/run/arena.h"

namespace clrp::direct {
namespace {

/// 1, 1, 2, 1, 1, 2, 4, 1, ... for n = 1, 2, 3, ...
std::uint64_t luby(std::uint64_t n) {
  while (!std::has_single_bit(n + 1)) n -= std::bit_floor(n) - 1;
  return (n + 1) / 2;
}

template <class Rows>
class Team final : public WalkTeam {
 public:
  Team(const Context& context, const Rows& ops, TeamWatcher& watcher, std::uint64_t salt)
      : context_(context), ops_(ops), watcher_(watcher), salt_(salt), first_(context, ops) {
    for (int i = 0; i < context.problem.size(); ++i) {
      probe_unit_ += kProbeTicksPerVector * context.root[context.model.sets().id(singleton(i))].high;
    }
  }

  TeamState run(std::vector<Task> tasks) override {
    open_.assign(std::make_move_iterator(tasks.begin()), std::make_move_iterator(tasks.end()));
    busy_ = static_cast<int>(open_.size());
    guarded([&] {
      const auto own = open_.begin();
      std::vector<Entry> others;
      for (auto entry = std::next(own); entry != open_.end(); ++entry) others.push_back(entry);
      for (const Entry& entry : others) start(entry);
      prove(first_, own);
    });
    if (threads_) threads_->arena.run([&] { threads_->tasks.wait(); });
    if (failure_) std::rethrow_exception(failure_);
    if (state_.gap == Stop::kTooManyCandidates && !std::exchange(has_probed_gap_, true)) {
      guarded([&] { probe(first_, kTicksAfterSampling); });
      add_nodes(first_);
    }
    return current_state();
  }

 private:
  static constexpr std::uint64_t kProbeTicksPerVector = 64;
  static constexpr std::uint64_t kMergedProbeUnits = 16;
  static constexpr std::uint64_t kLongProbeUnits = 16;
  static constexpr std::uint64_t kTicksAfterSampling = std::uint64_t{1} << 22;

  using Entry = std::list<Task>::iterator;

  struct Worker {
    Worker(const Context& context, const Rows& ops) : stages(context), prover(context, ops, stages) {}

    StageCache stages;
    Walker<Rows> prover;
    std::optional<Walker<Rows>> prober;
    std::optional<Coarsener> coarsener;
    /// Of the prover's walk, while there is one.
    std::optional<Entry> entry;
    std::uint64_t counted_nodes = 0;
    std::uint64_t news_seen = 0;
    std::uint64_t proving_ticks = 0;
    std::uint64_t probe_credit = 0;
    std::uint64_t next_probe = 0;
    /// Once for each task or split, or a barren fork would end every long probe.
    bool may_cut_probe = false;
  };

  struct Threads {
    explicit Threads(int count) : arena(count), workers(count) {}

    Arena arena;
    tbb::task_group tasks;
    /// By thread index. The calling thread uses Team::first_.
    std::vector<std::unique_ptr<Worker>> workers;
  };

  /// Whatever ends a walk early must end the search with a cause, or its branches would pass for refuted.
  template <class Work>
  void guarded(const Work& work) {
    try {
      if (const Stop reason = run_until_stopped(work); reason != Stop::kNone) stop(reason);
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      failure_ = std::current_exception();
      over_ = true;
    }
  }

  void stop(Stop reason) {
    const std::scoped_lock lock(mutex_);
    if (state_.stop == Stop::kNone) state_.stop = reason;
    over_ = true;
  }

  bool may_continue() {
    if (over_.load(std::memory_order_relaxed)) return false;
    const Stop reason = context_.control.stop();
    if (reason != Stop::kNone) stop(reason);
    return reason == Stop::kNone;
  }

  /// Under the lock, like the next three.
  TeamState current_state() const {
    TeamState state = state_;
    state.open.assign(open_.begin(), open_.end());
    state.effort.probes = probes_;
    return state;
  }

  void add_nodes(Worker& worker) {
    const std::uint64_t nodes = worker.prover.nodes() + (worker.prober ? worker.prober->nodes() : 0);
    state_.effort.nodes += nodes - std::exchange(worker.counted_nodes, nodes);
  }

  /// Brings the worker's entry up to date. A gap must count as soon as the entry has moved past it.
  void take_stock(Worker& worker) {
    add_nodes(worker);
    worker.news_seen = news_told_;
    if (!worker.entry) return;
    if (worker.prover.gap() != Stop::kNone) state_.gap = worker.prover.gap();
    **worker.entry = worker.prover.remaining();
    state_.depth = worker.prover.depth();
  }

  void record(WalkResult&& walk, bool is_probe) {
    if (walk.code) {
      if (!state_.code) state_.code = std::move(walk.code);
      over_ = true;
    } else if (!is_probe) {
      if (walk.gap != Stop::kNone) state_.gap = walk.gap;
    } else if (!walk.aborted && walk.gap == Stop::kNone) {
      state_.is_refuted = true;
      over_ = true;
    }
  }

  void prove(Worker& worker, Entry entry) {
    const auto poll = [&](std::uint64_t ticks) {
      worker.proving_ticks += ticks;
      attend(worker);
      probe(worker, ticks / 2);
      return may_continue();
    };
    const Task task = *entry;
    worker.entry = entry;
    worker.may_cut_probe = true;
    WalkResult walk = worker.prover.walk(task, {context_.settings.seed, false}, poll);

    const std::scoped_lock lock(mutex_);
    take_stock(worker);
    worker.entry.reset();
    const bool is_done = !walk.aborted;
    record(std::move(walk), false);
    if (is_done) open_.erase(entry);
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
        const bool is_awaited = attend(worker);
        spent += ticks;
        // The proof cannot end while the prover waits here with its last branch.
        if (is_awaited && spent >= kLongProbeUnits * probe_unit_ &&
            std::exchange(worker.may_cut_probe, false))
          return false;
        return spent < budget && may_continue();
      };
      ++probes_;
      const Strategy strategy{mix(context_.settings.seed + salt_, std::exchange(worker.next_probe, 0)), true};
      record_probe(worker.prober->walk(Task{}, strategy, poll));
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
    if (!walk.code) record_probe(std::move(walk));
  }

  void record_probe(WalkResult&& walk) {
    const std::scoped_lock lock(mutex_);
    record(std::move(walk), true);
  }

  /// Hands part of the complete walk to an idle thread, or else to the watcher if it wants one. Returns
  /// whether one of them wanted a part, and there was none to give.
  bool attend(Worker& worker) {
    const bool may_split =
        worker.entry && (threads_ || worker.proving_ticks >= context_.settings.ticks_before_threads);
    if (may_split && thread_count_ == 0) thread_count_ = context_.control.thread_count();
    const bool has_idle_thread = may_split && busy_.load(std::memory_order_relaxed) < thread_count_;
    if (!has_idle_thread && !watcher_.wants_news() && !watcher_.wants_task() &&
        worker.news_seen == news_told_)
      return false;

    std::unique_lock lock(mutex_);
    const bool is_wanted = has_idle_thread || (may_split && watcher_.wants_task());
    // If anything throws from here on, the entry still covers the part that is split off.
    std::optional<Task> task = is_wanted ? worker.prover.split() : std::nullopt;
    if (task) worker.may_cut_probe = true;
    if (task && has_idle_thread) {
      const auto entry = open_.insert(open_.end(), std::move(*task));
      ++busy_;
      take_stock(worker);
      lock.unlock();
      start(entry);
      return false;
    }
    if (task || watcher_.wants_news()) {
      tell(worker, task);
    } else if (worker.news_seen != news_told_) {
      take_stock(worker);
    }
    return is_wanted && !task;
  }

  void tell(Worker& worker, const std::optional<Task>& given) {
    ++news_told_;
    // Until the watcher has the task, the team must own it.
    const auto held = given ? open_.insert(open_.end(), *given) : open_.end();
    take_stock(worker);
    TeamState state = current_state();
    if (given) state.open.pop_back();
    watcher_.tell(state, given);
    if (given) open_.erase(held);
  }

  void start(Entry entry) {
    if (thread_count_ == 0) thread_count_ = context_.control.thread_count();
    if (!threads_) threads_ = std::make_unique<Threads>(thread_count_);
    threads_->arena.run([&] {
      threads_->tasks.run([this, entry] {
        if (!over_) guarded([&] { prove(this_worker(), entry); });
      });
    });
  }

  Worker& this_worker() {
    if (Arena::thread_index() == 0) return first_;
    std::unique_ptr<Worker>& worker = threads_->workers[Arena::thread_index()];
    if (!worker) worker = std::make_unique<Worker>(context_, ops_);
    return *worker;
  }

  const Context& context_;
  Rows ops_;
  TeamWatcher& watcher_;
  std::uint64_t salt_;
  Worker first_;
  std::uint64_t probe_unit_ = kProbeTicksPerVector;
  int thread_count_ = 0;
  bool has_probed_gap_ = false;

  std::atomic<bool> over_ = false;
  /// Tasks that are started or waiting.
  std::atomic<int> busy_ = 0;
  std::atomic<std::uint64_t> probes_drawn_ = 0;
  std::atomic<std::uint64_t> probes_ = 0;
  std::atomic<std::uint64_t> news_told_ = 0;

  std::mutex mutex_;
  /// An entry for each task, which covers at least what remains of it.
  std::list<Task> open_;
  TeamState state_;
  std::exception_ptr failure_;

  std::unique_ptr<Threads> threads_;
};

}  // namespace

std::unique_ptr<WalkTeam> WalkTeam::make(const Context& context, TeamWatcher& watcher, std::uint64_t salt) {
  std::unique_ptr<WalkTeam> team;
  with_rows(*context.problem.field, [&]<class Rows>(const Rows& ops) {
    team = std::make_unique<Team<Rows>>(context, ops, watcher, salt);
  });
  return team;
}

}  // namespace clrp::direct
