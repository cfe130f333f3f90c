#include "search/region/survey_job.h"

#include <fmt/core.h>
#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <list>
#include <mutex>

#include "core/encoded_types.h"
#include "search/arena.h"
#include "search/direct/direct.h"
#include "search/spread/campaign.h"

namespace clrp {
namespace {

constexpr double kSecondsPerVector = 0.25;

enum SurveyEntry : std::uint8_t { kVectorsTried, kSurveyNodes };

class SurveyCrew final : public spread::Crew {
 public:
  explicit SurveyCrew(const spread::Workplace& place)
      : link_(place.link), control_(place.control), problem_(decode_problem(place.job.question)) {}

  void work(const spread::Pieces& pieces) override {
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
        report_.findings.push_back({.key = encode(is_hard, *dims), .counter = spread::Finding::kUncounted});
      spread::add_to(report_.tally, {1, result.stats.nodes});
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

  spread::Link& link_;
  const RunControl& control_;
  Problem problem_;

  std::mutex mutex_;
  std::list<Dims> waiting_;
  std::list<Dims> in_hand_;
  spread::Report report_;
  /// Stays set if a thread throws under the lock, so that no other reports what it left half done.
  bool is_broken_ = false;
};

}  // namespace

Status survey_status(std::uint64_t settled, std::uint64_t all) {
  return {fmt::format("survey of {} dimension vectors", all), "vectors", settled};
}

std::unique_ptr<spread::Crew> make_survey_crew(const spread::Workplace& place) {
  return std::make_unique<SurveyCrew>(place);
}

SurveyFindings survey_as_job(const Problem& problem, const RunControl& control,
                             const std::function<std::vector<Dims>()>& candidates) {
  const std::string note = "dimension vectors";
  spread::Campaign& campaign = *control.campaign;
  spread::JobHandlers handlers;
  handlers.first_piece = [&] {
    const std::vector<Dims> vectors = candidates();
    campaign.remember(note, encode(vectors.size()));
    return encode(vectors);
  };
  handlers.status = [&](const spread::Counters& tally, const spread::Counters& /*gauges*/) {
    return survey_status(spread::counter(tally, kVectorsTried),
                         decode<std::uint64_t>(campaign.recall(note).value_or(encode(0U))));
  };
  const auto [ledger, stop] =
      campaign.run({spread::JobKind::kSurvey, encode_problem(problem)}, control, handlers);
  if (stop != Stop::kNone) throw Stopped{stop};

  SurveyFindings findings{.nodes = spread::counter(ledger.tally, kSurveyNodes)};
  for (const Bytes& key : ledger.keys) {
    auto [is_hard, dims] = decode<std::pair<bool, Dims>>(key);
    (is_hard ? findings.hard : findings.achieved).push_back(std::move(dims));
  }
  std::ranges::sort(findings.achieved);
  std::ranges::sort(findings.hard);
  return findings;
}

}  // namespace clrp
