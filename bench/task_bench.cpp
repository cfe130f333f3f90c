// How finely a search can be shared. One thread runs it as if idle ranks were always asking: every piece
// gives work away as often as a message could go there and back. The pieces' total time and their longest
// chain bound the time on any number of ranks.
#include <algorithm>
#include <cmath>

#include "bench/contest.h"
#include "io/catalog.h"
#include "io/problem_reader.h"
#include "search/direct/direct_job.h"
#include "search/orbits/orbit_job.h"

namespace clrp::bench {
namespace {

/// While letters flow, each side looks for them about once a millisecond.
constexpr double kRoundTripSeconds = 0.002;

class EagerRanks final : public spread::Link {
 public:
  using MakeCrew = std::unique_ptr<spread::Crew> (*)(const spread::Workplace&);

  EagerRanks(spread::Job job, MakeCrew make_crew, bool asks)
      : job_(std::move(job)), make_crew_(make_crew), asks_(asks) {}

  void run() {
    const RunControl control{.threads = 1};
    const spread::RendererFactory no_listing;
    const std::unique_ptr<spread::Crew> crew = make_crew_({job_, control, *this, no_listing, 0});
    seconds_.clear();
    longest_chain_ = 0;
    for (waiting_ = {{}}; !waiting_.empty();) {
      in_hand_ = std::move(waiting_.back());
      waiting_.pop_back();
      start_ = last_given_ = Clock::now();
      crew->work({in_hand_.bytes});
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
    /// With no end of ranks.
    double earliest_start = 0;
  };

  [[nodiscard]] bool is_due() const override { return false; }
  [[nodiscard]] bool is_asked_to_share() const override {
    return asks_ && seconds_since(last_given_) > kRoundTripSeconds;
  }

  void send(spread::Report report) override {
    for (Bytes& given : report.given) {
      waiting_.push_back(
          {std::move(given), in_hand_.earliest_start + seconds_since(start_) + kRoundTripSeconds});
      last_given_ = Clock::now();
    }
  }

  spread::Job job_;
  MakeCrew make_crew_;
  bool asks_;
  std::vector<Piece> waiting_;
  Piece in_hand_;
  Clock::time_point start_;
  Clock::time_point last_given_;
  std::vector<double> seconds_;
  double longest_chain_ = 0;
};

void enter_job(const std::string& contest, const spread::Job& job, EagerRanks::MakeCrew make_crew) {
  for (const bool asks : {false, true}) {
    enter(contest, asks ? "cut at every chance" : "one piece", [=] {
      const auto ranks = std::make_shared<EagerRanks>(job, make_crew, asks);
      return Contender{.run = [=] { ranks->run(); }, .figures = [=] { return ranks->figures(); }};
    });
  }
}

}  // namespace

void enter_task_contests() {
  const Statement vamos = io::read_problem(io::catalog_text("vamos-net-itap").value_or(""), "catalogue");
  enter_job("pieces refutation", direct::job_of(make_problem(vamos, Field::of(5), {.dims = {2}}), {}),
            &direct::make_crew);
  const Problem lines = make_problem(numbered_statement(Kind::kGeneral, 8), Field::of(2),
                                     {.singletons = {2}, .rank = Range{6, 6}});
  enter_job("pieces enumeration", orbits::job_of(lines, {}, orbits::Product::kCount), &orbits::make_crew);
}

}  // namespace clrp::bench
