#include "search/methods/orbits/orbit_job.h"

#include "core/encoding/encoded_types.h"
#include "search/methods/orbits/enumeration.h"
#include "search/methods/orbits/forms/cross_ratios.h"
#include "search/methods/orbits/labellings.h"

namespace clrp {
namespace orbits {
namespace {

struct OrbitQuestion {
  Bytes problem;
  Isomorphism up_to = Isomorphism::kWeak;
  Product product = Product::kCount;
  std::uint64_t batch = 0;
};

/// It follows the question only where it matters, so that jobs which were stored without it keep their names,
/// and go on with the invariants that they began with.
struct OrbitMethod {
  bool cross_ratios = false;
  Growth growth = Growth::kAuto;
};

}  // namespace
}  // namespace orbits

template <>
inline constexpr auto kFields<orbits::OrbitQuestion> =
    std::tuple(&orbits::OrbitQuestion::problem, &orbits::OrbitQuestion::up_to,
               &orbits::OrbitQuestion::product, &orbits::OrbitQuestion::batch);
template <>
inline constexpr auto kFields<orbits::OrbitMethod> =
    std::tuple(&orbits::OrbitMethod::cross_ratios, &orbits::OrbitMethod::growth);

namespace orbits {
namespace {

enum OrbitGauge : std::uint8_t { kLevelSum, kWorkerCount };

OrbitSettings settings_in(const Bytes& job_question) {
  Decoder decoder(job_question);
  const auto question = decoder.next<OrbitQuestion>();
  const OrbitMethod method = decoder.is_at_end() ? OrbitMethod() : decoder.next<OrbitMethod>();
  return {.up_to = question.up_to,
          .cross_ratios = method.cross_ratios,
          .batch = question.batch,
          .growth = method.growth,
          .wants_one = question.product == Product::kFirstCode};
}

class OrbitWorker final : public jobs::Worker, private EnumerationWatcher {
 public:
  OrbitWorker(const jobs::WorkerContext& place, const RendererFactory& renderers)
      : link_(place.link),
        question_(Decoder(place.job.question).next<OrbitQuestion>()),
        problem_(decode_problem(question_.problem)),
        settings_(settings_in(place.job.question)),
        plan_(problem_, settings_, place.control),
        enumeration_(Enumeration::make(plan_, question_.product != Product::kCount, *this)) {
    if (question_.product == Product::kListing) render_ = renderers(place.job.tuning);
    if (question_.product == Product::kDims)
      labellings_ = std::make_unique<LabellingDims>(problem_, place.control);
  }

  // After a failed allocation the frontier may be torn, so the last report has to stand.
  void work(const jobs::Pieces& pieces) override {
    frontier_ = Frontier(pieces, plan_.path_length());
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
    const int level = family.level;
    jobs::Finding finding{.counter = WorkTally::completed_counter(level)};
    if (question_.up_to == Isomorphism::kStrong) finding.key = encode(level, member.strong_form);
    if (question_.product == Product::kListing) finding.text = render_(family.listed(member, plan_));
    if (question_.product == Product::kFirstCode) {
      report_.verdict = encode_code(family.listed(member, plan_).code);
      has_verdict_ = true;
      throw Stopped{Stop::kInterrupted};
    }
    if (labellings_) {
      for (const LabellingDims::Dims& dims : labellings_->add(family.listed(member, plan_).code))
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
  const OrbitMethod method{settings.cross_ratios && CrossRatios::is_useful_over(*problem.field),
                           settings.growth};
  const bool has_method = method.cross_ratios || problem.is_by_distance();
  return {kOrbitJob, encode(question) + (has_method ? encode(method) : Bytes()), style};
}

jobs::JobRunner::Outcome run_as_job(const Plan& plan, Product product, const Listing& listing) {
  const auto status = [&](const jobs::Counters& tally, const jobs::Counters& gauges) {
    const std::uint64_t workers = std::max<std::uint64_t>(jobs::counter(gauges, kWorkerCount), 1);
    return WorkTally(tally).status(plan, static_cast<int>(jobs::counter(gauges, kLevelSum) / workers));
  };
  OrbitSettings settings = plan.settings;
  settings.cross_ratios = false;
  if (!plan.control.job_runner->has_begun(job_of(plan.problem, settings, product, listing.style)))
    settings.cross_ratios = plan.settings.cross_ratios;
  if (plan.growth) settings.growth = plan.growth->kind();
  return plan.control.job_runner->run(job_of(plan.problem, settings, product, listing.style), plan.control,
                                      {status, listing.sink});
}

}  // namespace orbits
}  // namespace clrp
