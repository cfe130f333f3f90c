// Runs the walks of one process. One complete walk, shared out among the threads, is what proves a no. It can
// dwell for ages in a barren corner, so each thread also spends part of its work on side searches, which find
// most of the hard yes answers.
#pragma once

#include "search/machinery/run/control.h"
#include "search/machinery/walk/task_board.h"

namespace clrp::walk {

/// Follows a team while it runs. Any of the team's threads may ask, and one at a time tells.
class TeamWatcher {
 public:
  virtual ~TeamWatcher() = default;

  [[nodiscard]] virtual bool wants_news() const = 0;
  [[nodiscard]] virtual bool wants_task() const { return false; }
  /// A task that is given is no longer the team's.
  virtual void tell(const TeamState& state, const std::optional<Task>& given) = 0;
};

class Team {
 public:
  /// No more threads are started until a walk has done `work_before_threads` of work.
  Team(SearcherFactory make_searcher, const RunControl& control, TeamWatcher& watcher,
       std::uint64_t work_before_threads);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// May be called again, as long as all tasks so far were refuted.
  [[nodiscard]] TeamState run(std::vector<Task> tasks);

 private:
  struct Thread final : TaskBoard::Member, Referee {
    explicit Thread(Team& own);

    bool may_continue(bool is_long) override;
    void settle(Verdict verdict) override { team.board_.settle(std::move(verdict)); }

    Team& team;
    Scheduler sides;
    Work walked = 0;
    /// Once for each task or split, or a barren fork would end every long side search.
    bool may_give_way = false;
  };
  struct Pool;

  void guarded(const std::function<void()>& work);
  void start(TaskBoard::Entry entry);
  void walk(Thread& thread, TaskBoard::Entry entry);
  [[nodiscard]] bool share(Thread& thread);
  void report(Thread& thread);
  [[nodiscard]] bool may_continue();

  SearcherFactory make_searcher_;
  const RunControl& control_;
  TeamWatcher& watcher_;
  Work work_before_threads_;
  TaskBoard board_;
  /// The caller's.
  Thread first_;
  /// Zero until it is needed, since asking the system takes long for an easy question.
  int thread_count_ = 0;
  bool has_searched_gap_ = false;
  std::unique_ptr<Pool> pool_;
};

}  // namespace clrp::walk
