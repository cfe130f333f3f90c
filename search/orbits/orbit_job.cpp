#include "search/orbits/orbit_job.h"

#include "core/encoding/encoded_types.h"
#include "search/orbits/enumeration.h"
#include "search/orbits/labellings.h"

namespace clrp {
namespace orbits {
namespace {

struct OrbitQuestion {
  Bytes problem;
  Isomorphism up_to = Isomorphism::kWeak;
  Product product = Product::kCount;
  std::uint64_t batch = 0;
};

}  // namespace
}  // namespace orbits

template <>
inline constexpr auto kFields<orbits::OrbitQuestion> =
    std::tuple(&orbits::OrbitQuestion::problem, &orbits::OrbitQuestion::up_to,
               &orbits::OrbitQuestion::product, &orbits::OrbitQuestion::batch);

namespace orbits {
namespace {

enum OrbitGauge : std::uint8_t { kLevelSum, kWorkerCount };

class OrbitWorker final : public jobs::Worker, private EnumerationWatcher {
 public:
  OrbitWorker(const jobs::WorkerContext& place, const RendererFactory& renderers)
      : link_(place.link),
        question_(decode<OrbitQuestion>(place.job.question)),
        problem_(decode_problem(question_.problem)),
        settings_{.up_to = question_.up_to, .batch = question_.batch},
        plan_(problem_, settings_, place.control),
        enumeration_(Enumeration::make(plan_, question_.product != Product::kCount, *this)) {
    if (question_.product == Product::kListing) render_ = renderers(place.job.tuning);
    if (question_.product == Product::kDims)
      labellings_ = std::make_unique<LabellingDims>(problem_, place.control);
  }

  // After a failed allocation the frontier may be torn, so the last report has to stand.
  void work(const jobs::Pieces& pieces) override {
    frontier_ = Frontier(pieces);
    try {
      enumeration_->run(frontier_);
    } catch (const Stopped&) {
      send();
      if (has_verdict_) return;
      throw;
    }
    send();
  }

 private:
  /// A report repeats the frontier, so its findings should outweigh that.
  static constexpr std::size_t kFindingBytesPerOpenByte = 16;
  static constexpr std::size_t kFewestFindingBytes = std::size_t{1} << 20;

  void found(const Family& family, const Family::Member& member) override {
    const int level = family.simple.size();
    jobs::Finding finding{.counter = WorkTally::completed_counter(level)};
    if (question_.up_to == Isomorphism::kStrong) finding.key = encode(level, member.strong_form);
    if (question_.product == Product::kListing) finding.text = render_(family.listed(member, problem_));
    if (question_.product == Product::kFirstCode) {
      report_.verdict = encode_code(family.listed(member, problem_).code);
      has_verdict_ = true;
      throw Stopped{Stop::kInterrupted};
    }
    if (labellings_) {
      for (const LabellingDims::Dims& dims : labellings_->add(family.listed(member, problem_).code))
        unfinished_.push_back({.key = encode(dims), .counter = jobs::Finding::kUncounted});
    }
    unfinished_.push_back(std::move(finding));
  }

  void finished_chunk(int level, const LevelWork& work) override {
    tally_.add(level, work);
    for (jobs::Finding& finding : unfinished_) {
      finding_bytes_ += sizeof finding + finding.key.size() + finding.text.size();
      report_.findings.push_back(std::move(finding));
    }
    unfinished_.clear();
    if (link_.is_asked_to_share()) {
      if (std::optional<Bytes> given = frontier_.split()) report_.given.push_back(std::move(*given));
    }
    const bool is_full =
        finding_bytes_ > std::max(kFewestFindingBytes, kFindingBytesPerOpenByte * open_bytes_);
    if (is_full || !report_.given.empty() || link_.is_due()) send();
  }

  void send() {
    jobs::Report report = std::exchange(report_, {});
    if (!frontier_.is_empty()) open_bytes_ = report.open.emplace_back(frontier_.piece()).size();
    report.tally = std::exchange(tally_, WorkTally()).counters();
    report.gauges = {static_cast<std::uint64_t>(frontier_.batch().level()), 1};
    finding_bytes_ = 0;
    link_.send(std::move(report));
  }

  jobs::Link& link_;
  OrbitQuestion question_;
  Problem problem_;
  OrbitSettings settings_;
  Plan plan_;
  std::unique_ptr<Enumeration> enumeration_;
  Renderer render_;
  std::unique_ptr<LabellingDims> labellings_;

  Frontier frontier_;
  /// From the chunk that is being collected.
  std::vector<jobs::Finding> unfinished_;
  jobs::Report report_;
  WorkTally tally_;
  std::size_t finding_bytes_ = 0;
  std::size_t open_bytes_ = 0;
  bool has_verdict_ = false;
};

}  // namespace

std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& place,
                                          const RendererFactory& renderers) {
  return std::make_unique<OrbitWorker>(place, renderers);
}

jobs::Job job_of(const Problem& problem, const OrbitSettings& settings, Product product, const Bytes& style) {
  const OrbitQuestion question{encode_problem(problem), settings.up_to, product, settings.batch};
  return {kOrbitJob, encode(question), style};
}

jobs::JobRunner::Outcome run_as_job(const Plan& plan, Product product, const Listing& listing) {
  const auto status = [&](const jobs::Counters& tally, const jobs::Counters& gauges) {
    const std::uint64_t workers = std::max<std::uint64_t>(jobs::counter(gauges, kWorkerCount), 1);
    return WorkTally(tally).status(plan, static_cast<int>(jobs::counter(gauges, kLevelSum) / workers));
  };
  return plan.control.job_runner->run(job_of(plan.problem, plan.settings, product, listing.style),
                                      plan.control, {status, listing.sink});
}

}  // namespace orbits
}  // namespace clrp
