#include "search/methods/parts/pricing_job.h"

#include <oneapi/tbb/parallel_for.h>

#include <cassert>
#include <set>

#include "search/machinery/jobs/item_job.h"
#include "search/machinery/run/arena.h"

namespace clrp::parts {
namespace {

/// Below this level, runs are over before other processes could hear of them.
constexpr int kLeastLevelOfJob = 3;

jobs::Report report_of(const PartShape& shape, const Pricing& pricing, const RunControl& control) {
  const Annealed annealed = anneal(shape, pricing, control.limit_check());
  jobs::Report report{.tally = {static_cast<std::uint64_t>(annealed.work)}};
  for (const Arrangement& part : annealed.parts)
    report.findings.push_back({encode_code(part), {}, jobs::Finding::kUncounted});
  return report;
}

}  // namespace

Annealed anneal_each(const PartShape& shape, const std::vector<Pricing>& runs, const RunControl& control) {
  assert(!runs.empty());
  std::set<Bytes> found;
  jobs::Counters tally;
  if (control.job_runner != nullptr && runs.front().level >= kLeastLevelOfJob) {
    const jobs::Job job{kPricingJob, encode(shape, hash_text(encode(runs)))};
    const jobs::JobHandlers handlers{
        .status = [](const jobs::Counters&, const jobs::Counters&) { return Status{"searching for parts"}; },
        .first_piece = [&] { return encode(runs); }};
    const jobs::JobState state = jobs::run_to_end(job, control, handlers, &make_pricing_worker);
    control.job_runner->forget(job);
    found.insert(state.keys.begin(), state.keys.end());
    tally = state.tally;
  } else {
    std::vector<jobs::Report> reports(runs.size());
    Arena(control.thread_count()).run([&] {
      tbb::parallel_for(std::size_t{0}, runs.size(),
                        [&](std::size_t i) { reports[i] = report_of(shape, runs[i], control); });
    });
    for (jobs::Report& report : reports) {
      jobs::add_to(tally, report.tally);
      for (jobs::Finding& finding : report.findings) found.insert(std::move(finding.key));
    }
  }
  Annealed all{.work = static_cast<double>(jobs::counter(tally, 0))};
  for (const Bytes& part : found) all.parts.push_back(decode_code(part));
  return all;
}

std::unique_ptr<jobs::Worker> make_pricing_worker(const jobs::WorkerContext& context) {
  return jobs::make_item_worker<Pricing>(
      context, [shape = decode<PartShape>(context.job.question), &control = context.control](
                   const Pricing& pricing) { return report_of(shape, pricing, control); });
}

}  // namespace clrp::parts
