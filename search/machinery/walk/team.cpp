#include "search/machinery/walk/team.h"

#include <oneapi/tbb/task_group.h>

#include <cassert>
#include <utility>

#include "search/machinery/run/arena.h"

namespace clrp::walk {
namespace {

/// A walk that only sampled a step cannot say no, so the side searches get a last turn at a yes.
constexpr Work kWorkAfterSampling = 1.6e9;

}  // namespace

struct Team::Pool {
  explicit Pool(int count) : arena(count), threads(count) {}

  Arena arena;
  tbb::task_group tasks;
  /// By thread index. The calling thread uses Team::first_.
  std::vector<std::optional<Thread>> threads;
};

Team::Thread::Thread(Team& own)
    : team(own), sides(own.control_.meter, [&own] { return own.board_.is_over(); }) {
  searcher = team.make_searcher_(sides, *this);
}

bool Team::Thread::may_continue(bool is_long) {
  const bool is_awaited = team.share(*this);
  team.report(*this);
  // The proof cannot end while the complete walk waits here with its last branch.
  const bool gives_way = is_awaited && is_long && std::exchange(may_give_way, false);
  return !gives_way && team.may_continue();
}

Team::Team(SearcherFactory make_searcher, const RunControl& control, TeamWatcher& watcher,
           std::uint64_t work_before_threads)
    : make_searcher_(std::move(make_searcher)),
      control_(control),
      watcher_(watcher),
      work_before_threads_(static_cast<Work>(work_before_threads)),
      first_(*this) {}

Team::~Team() = default;

TeamState Team::run(std::vector<Task> tasks) {
  assert(!tasks.empty());
  const std::vector<TaskBoard::Entry> entries = board_.reset(std::move(tasks));
  guarded([&] {
    for (const TaskBoard::Entry& entry : std::span(entries).subspan(1)) start(entry);
    walk(first_, entries.front());
  });
  if (pool_) pool_->arena.run([&] { pool_->tasks.wait(); });
  TeamState state = board_.final_state(first_);
  if (state.gap != Stop::kTooManyCandidates || std::exchange(has_searched_gap_, true)) return state;
  guarded([&] { first_.sides.advance(kWorkAfterSampling); });
  return board_.final_state(first_);
}

/// Whatever ends a walk early must end the search with a cause, or its branches would pass for refuted.
void Team::guarded(const std::function<void()>& work) {
  try {
    if (const Stop reason = run_until_stopped(work); reason != Stop::kNone) board_.stop(reason);
  } catch (...) {
    board_.fail(std::current_exception());
  }
}

void Team::start(TaskBoard::Entry entry) {
  if (thread_count_ == 0) thread_count_ = control_.thread_count();
  if (!pool_) pool_ = std::make_unique<Pool>(thread_count_);
  const auto work = [this, entry] {
    if (Arena::thread_index() == 0) return walk(first_, entry);
    std::optional<Thread>& thread = pool_->threads[Arena::thread_index()];
    walk(thread ? *thread : thread.emplace(*this), entry);
  };
  pool_->arena.run([&] {
    pool_->tasks.run([this, work] {
      if (!board_.is_over()) guarded(work);
    });
  });
}

void Team::walk(Thread& thread, TaskBoard::Entry entry) {
  const Poll poll = [&](Work work) {
    thread.walked += work;
    control_.count(MethodName::kWalk, work);
    std::ignore = share(thread);
    report(thread);
    work += thread.sides.advance(work);
    if (control_.companion != nullptr && &thread == &first_ && !board_.is_over())
      control_.companion->advance(work, [&] { return thread.may_continue(false); });
    return may_continue();
  };
  const Task task = board_.begin_walk(thread, entry);
  thread.may_give_way = true;
  board_.end_walk(thread, thread.searcher->walk(task, poll));
}

/// Hands part of the complete walk to an idle thread, or else to the watcher if it wants one. Returns whether
/// one of them wanted a part, and there was none to give.
bool Team::share(Thread& thread) {
  if (!thread.entry || (!pool_ && thread.walked < work_before_threads_)) return false;
  if (thread_count_ == 0) thread_count_ = control_.thread_count();
  if (board_.busy() < thread_count_) {
    const std::optional<TaskBoard::Entry> entry = board_.split(thread);
    if (!entry) return true;
    start(*entry);
  } else if (!watcher_.wants_task()) {
    return false;
  } else if (!board_.report(thread, true, std::bind_front(&TeamWatcher::tell, &watcher_))) {
    return true;
  }
  thread.may_give_way = true;
  return false;
}

void Team::report(Thread& thread) {
  if (watcher_.wants_news()) board_.report(thread, false, std::bind_front(&TeamWatcher::tell, &watcher_));
  board_.catch_up(thread);
}

bool Team::may_continue() {
  if (board_.is_over()) return false;
  const Stop reason = control_.stop();
  if (reason != Stop::kNone) board_.stop(reason);
  return reason == Stop::kNone;
}

}  // namespace clrp::walk
