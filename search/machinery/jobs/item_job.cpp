#include "search/machinery/jobs/item_job.h"

#include <oneapi/tbb/parallel_for.h>

#include <mutex>

#include "search/machinery/run/arena.h"

namespace clrp::jobs {
namespace {

Bytes piece_of(const std::list<Bytes>& items) {
  Bytes piece = encode(items.size());
  for (const Bytes& item : items) piece += item;
  return piece;
}

class ListWorker final : public Worker {
 public:
  ListWorker(const WorkerContext& context, std::function<std::list<Bytes>(const Bytes&)> items_of,
             std::function<Report(const Bytes&)> work)
      : link_(context.link),
        control_(context.control),
        items_of_(std::move(items_of)),
        work_(std::move(work)) {}

  void work(const Pieces& pieces) override {
    for (const Bytes& piece : pieces) waiting_.splice(waiting_.end(), items_of_(piece));
    const int threads = control_.thread_count();
    try {
      Arena(threads).run([&] { tbb::parallel_for(0, threads, [&](int /*thread*/) { take_turns(); }); });
    } catch (const Stopped&) {
      send();
      throw;
    }
    send();
  }

 private:
  void take_turns() {
    std::unique_lock lock(mutex_);
    while (!waiting_.empty() && !is_broken_) {
      const auto item = waiting_.begin();
      in_hand_.splice(in_hand_.end(), waiting_, item);
      lock.unlock();
      control_.throw_if_stopped();
      Report done = work_(*item);
      lock.lock();
      if (is_broken_) return;
      is_broken_ = true;
      std::ranges::move(done.findings, std::back_inserter(report_.findings));
      add_to(report_.tally, done.tally);
      in_hand_.erase(item);
      if (link_.is_asked_to_share() && waiting_.size() > 1) give_half();
      if (link_.is_due() || !report_.given.empty()) send();
      is_broken_ = false;
    }
  }

  void give_half() {
    std::list<Bytes> given;
    given.splice(given.end(), waiting_, std::next(waiting_.begin(), std::ssize(waiting_) / 2),
                 waiting_.end());
    report_.given.push_back(piece_of(given));
  }

  void send() {
    for (const std::list<Bytes>* owed : {&waiting_, &in_hand_}) {
      if (!owed->empty()) report_.open.push_back(piece_of(*owed));
    }
    link_.send(std::exchange(report_, {}));
  }

  Link& link_;
  const RunControl& control_;
  std::function<std::list<Bytes>(const Bytes&)> items_of_;
  std::function<Report(const Bytes&)> work_;

  std::mutex mutex_;
  std::list<Bytes> waiting_;
  std::list<Bytes> in_hand_;
  Report report_;
  /// Stays set if a thread throws under the lock, so that no other reports what it left half done.
  bool is_broken_ = false;
};

}  // namespace

std::unique_ptr<Worker> make_list_worker(const WorkerContext& context,
                                         std::function<std::list<Bytes>(const Bytes& piece)> items_of,
                                         std::function<Report(const Bytes& item)> work) {
  return std::make_unique<ListWorker>(context, std::move(items_of), std::move(work));
}

JobState run_to_end(const Job& job, const RunControl& control, const JobHandlers& handlers,
                    const WorkerFactory& make_worker) {
  std::optional<JobRunner> own;
  JobRunner& runner = control.job_runner != nullptr
                          ? *control.job_runner
                          : own.emplace(JobRunnerSettings{.make_worker = make_worker});
  const auto [job_state, stop] = runner.run(job, control, handlers);
  if (stop != Stop::kNone) throw Stopped{stop};
  return job_state;
}

}  // namespace clrp::jobs
