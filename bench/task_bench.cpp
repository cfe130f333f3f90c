// How finely a search can be shared. One thread runs it as if idle processes were always asking: every piece
// gives work away as often as a message could go there and back. The pieces' total time and their longest
// chain bound the time on any number of processes.
#include <algorithm>
#include <cmath>

#include "bench/contest.h"
#include "io/read/catalog.h"
#include "io/read/problem_reader.h"
#include "search/methods/direct/direct_job.h"
#include "search/methods/orbits/orbit_job.h"
#include "search/questions/job_kinds.h"

namespace clrp::bench {
namespace {

/// While messages flow, each side looks for them about once a millisecond.
constexpr double kRoundTripSeconds = 0.002;

class EagerProcesses final : public jobs::Link {
 public:
  EagerProcesses(jobs::Job job, bool asks) : job_(std::move(job)), asks_(asks) {}

  void run() {
    const RunControl control{.threads = 1};
    const std::unique_ptr<jobs::Worker> worker = workers_for_all_jobs()({job_, control, *this, 0});
    seconds_.clear();
    longest_chain_ = 0;
    for (waiting_ = {{}}; !waiting_.empty();) {
      in_hand_ = std::move(waiting_.back());
      waiting_.pop_back();
      start_ = last_given_ = Clock::now();
      worker->work({in_hand_.bytes});
      seconds_.push_back(seconds_since(start_));
      longest_chain_ = std::max(longest_chain_, in_hand_.earliest_start + seconds_.back());
    }
    std::ranges::sort(seconds_);
  }

  [[nodiscard]] std::map<std::string, double> figures() const {
    const auto milliseconds = [](double seconds) { return std::round(seconds * 1e5) / 100; };
    return {{"pieces", static_cast<double>(seconds_.size())},
            {"median ms", milliseconds(seconds_[seconds_.size() / 2])},
            {"largest ms", milliseconds(seconds_.back())},
            {"longest chain ms", milliseconds(longest_chain_)}};
  }

 private:
  struct Piece {
    Bytes bytes;
    /// With no end of processes.
    double earliest_start = 0;
  };

  [[nodiscard]] bool is_due() const override { return false; }
  [[nodiscard]] bool is_asked_to_share() const override {
    return asks_ && seconds_since(last_given_) > kRoundTripSeconds;
  }

  void send(jobs::Report report) override {
    for (Bytes& given : report.given) {
      waiting_.push_back(
          {std::move(given), in_hand_.earliest_start + seconds_since(start_) + kRoundTripSeconds});
      last_given_ = Clock::now();
    }
  }

  jobs::Job job_;
  bool asks_;
  std::vector<Piece> waiting_;
  Piece in_hand_;
  Clock::time_point start_;
  Clock::time_point last_given_;
  std::vector<double> seconds_;
  double longest_chain_ = 0;
};

void enter_job(const std::string& contest, const jobs::Job& job) {
  for (const bool asks : {false, true}) {
    enter(contest, asks ? "cut at every chance" : "one piece", [=] {
      const auto processes = std::make_shared<EagerProcesses>(job, asks);
      return Contender{.run = [=] { processes->run(); }, .figures = [=] { return processes->figures(); }};
    });
  }
}

}  // namespace

void enter_task_contests() {
  const Statement vamos = io::read_problem(io::catalog_text("vamos-net-itap").value_or(""), "catalogue");
  enter_job("pieces refutation",
            direct::job_of(make_problem(vamos, Field::of(5), {.dims = {2}}), Model::kDense, {}));
  const Problem lines = make_problem(numbered_statement(Kind::kGeneral, 8), Field::of(2),
                                     {.singletons = {2}, .rank = Range{6, 6}});
  enter_job("pieces enumeration", orbits::job_of(lines, {}, orbits::Product::kCount));
}

}  // namespace clrp::bench
