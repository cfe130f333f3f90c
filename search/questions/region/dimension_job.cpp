#include "search/questions/region/dimension_job.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/encoding/encoded_types.h"
#include "search/machinery/jobs/item_job.h"
#include "search/methods/direct/direct.h"

namespace clrp {
namespace {

constexpr Work kWorkPerVector = 2.5e8;

enum DimensionEntry : std::uint8_t { kVectorsTried, kDimensionNodes, kDimensionWork };

jobs::Report try_dimensions(const Problem& problem, const Dims& dims, const RunControl& control) {
  WorkMeter meter(nullptr, kWorkPerVector);
  const SolveResult result = solve_direct(with_dims(problem, dims), control.aside().metered(meter));
  const bool is_hard = result.answer == Answer::kUnknown;
  if (is_hard && result.stop != Stop::kBudgetSpent) throw Stopped{result.stop};
  jobs::Report report{.tally = {1, result.stats.nodes, static_cast<std::uint64_t>(meter.total())}};
  if (result.answer != Answer::kNo)
    report.findings.push_back({.key = encode(is_hard, dims), .counter = jobs::Finding::kUncounted});
  return report;
}

}  // namespace

Status dimension_status(std::uint64_t settled, std::uint64_t all) {
  return {fmt::format("searching {} dimension vectors", all), "vectors", settled};
}

std::unique_ptr<jobs::Worker> make_dimension_worker(const jobs::WorkerContext& place) {
  return jobs::make_item_worker<Dims>(
      place, [problem = decode_problem(place.job.question), &control = place.control](const Dims& dims) {
        return try_dimensions(problem, dims, control);
      });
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
  control.count(MethodName::kWalk, static_cast<Work>(jobs::counter(job_state.tally, kDimensionWork)));
  DimensionFindings findings{.nodes = jobs::counter(job_state.tally, kDimensionNodes), .stop = stop};
  for (const Bytes& key : job_state.keys) {
    auto [is_hard, dims] = decode<std::pair<bool, Dims>>(key);
    (is_hard ? findings.hard : findings.achieved).push_back(std::move(dims));
  }
  std::ranges::sort(findings.achieved);
  std::ranges::sort(findings.hard);
  return findings;
}

}  // namespace clrp
