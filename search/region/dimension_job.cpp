#include "search/region/dimension_job.h"

#include <fmt/format.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <list>
#include <mutex>

#include "core/encoding/encoded_types.h"
#include "search/direct/direct.h"
#include "search/jobs/job_runner.h"
#include "search/run/arena.h"

namespace clrp {
namespace {

constexpr double kSecondsPerVector = 0.25;

enum DimensionEntry : std::uint8_t { kVectorsTried, kDimensionNodes };

class DimensionWorker final : public jobs::Worker {
 public:
  explicit DimensionWorker(const jobs::WorkerContext& place)
      : link_(place.link), control_(place.control), problem_(decode_problem(place.job.question)) {}

  void work(const jobs::Pieces& pieces) override {
    for (const Bytes& piece : pieces) waiting_.splice(waiting_.end(), decode<std::list<Dims>>(piece));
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
      const auto dims = waiting_.begin();
      in_hand_.splice(in_hand_.end(), waiting_, dims);
      lock.unlock();
      const SolveResult result =
          solve_direct(with_dims(problem_, *dims), control_.aside().within(kSecondsPerVector));
      const bool is_hard = result.answer == Answer::kUnknown;
      lock.lock();
      if (is_broken_) return;
      is_broken_ = true;
      if (is_hard && result.stop != Stop::kTimeLimit) throw Stopped{result.stop};
      if (result.answer != Answer::kNo)
        report_.findings.push_back({.key = encode(is_hard, *dims), .counter = jobs::Finding::kUncounted});
      jobs::add_to(report_.tally, {1, result.stats.nodes});
      in_hand_.erase(dims);
      if (link_.is_asked_to_share() && waiting_.size() > 1) give_half();
      if (link_.is_due() || !report_.given.empty()) send();
      is_broken_ = false;
    }
  }

  void give_half() {
    std::list<Dims> given;
    given.splice(given.end(), waiting_, std::next(waiting_.begin(), std::ssize(waiting_) / 2),
                 waiting_.end());
    report_.given.push_back(encode(given));
  }

  void send() {
    for (const std::list<Dims>* owed : {&waiting_, &in_hand_}) {
      if (!owed->empty()) report_.open.push_back(encode(*owed));
    }
    link_.send(std::exchange(report_, {}));
  }

  jobs::Link& link_;
  const RunControl& control_;
  Problem problem_;

  std::mutex mutex_;
  std::list<Dims> waiting_;
  std::list<Dims> in_hand_;
  jobs::Report report_;
  /// Stays set if a thread throws under the lock, so that no other reports what it left half done.
  bool is_broken_ = false;
};

}  // namespace

Status dimension_status(std::uint64_t settled, std::uint64_t all) {
  return {fmt::format("searching {} dimension vectors", all), "vectors", settled};
}

std::unique_ptr<jobs::Worker> make_dimension_worker(const jobs::WorkerContext& place) {
  return std::make_unique<DimensionWorker>(place);
}

DimensionFindings search_dimensions_as_job(const Problem& problem, const RunControl& control,
                                           const std::function<std::vector<Dims>()>& candidates) {
  const std::string note = "dimension vectors";
  jobs::JobRunner& job_runner = *control.job_runner;
  jobs::JobHandlers handlers;
  handlers.first_piece = [&] {
    const std::vector<Dims> vectors = candidates();
    job_runner.remember(note, encode(vectors.size()));
    return encode(vectors);
  };
  handlers.status = [&](const jobs::Counters& tally, const jobs::Counters& /*gauges*/) {
    return dimension_status(jobs::counter(tally, kVectorsTried),
                            decode<std::uint64_t>(job_runner.recall(note).value_or(encode(0U))));
  };
  const auto [job_state, stop] = job_runner.run({kDimensionJob, encode_problem(problem)}, control, handlers);
  if (stop != Stop::kNone) throw Stopped{stop};

  DimensionFindings findings{.nodes = jobs::counter(job_state.tally, kDimensionNodes)};
  for (const Bytes& key : job_state.keys) {
    auto [is_hard, dims] = decode<std::pair<bool, Dims>>(key);
    (is_hard ? findings.hard : findings.achieved).push_back(std::move(dims));
  }
  std::ranges::sort(findings.achieved);
  std::ranges::sort(findings.hard);
  return findings;
}

}  // namespace clrp
