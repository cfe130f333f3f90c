#include <doctest/doctest.h>

#include "search/machinery/jobs/job_runner.h"
#include "search/questions/entry_points.h"
#include "search/questions/job_kinds.h"
#include "tests/support/questions.h"

namespace clrp::test {
namespace {

/// Asks again and again, each time from the checkpoint and with a budget that is far too small. Returns the
/// first complete result.
template <class Asking>
auto in_short_runs(Work budget, const Asking& ask_once) {
  Bytes state;
  for (int runs = 1;; ++runs) {
    REQUIRE(runs < 500);
    jobs::JobRunner runner(
        {.store = [&](const Bytes& saved) { state = saved; }, .make_worker = workers_for_all_jobs()}, state);
    WorkMeter meter(nullptr, budget);
    auto result = ask_once(RunControl{.threads = 1, .job_runner = &runner, .meter = &meter});
    runner.save();
    if (result.stop != Stop::kNone) continue;
    CHECK(runs > 1);
    return result;
  }
}

Statement catalogued(const char* name) { return ask_catalog(name, 2, {.dims = {1}}).statement; }

TEST_SUITE("tradeoff") {
  TEST_CASE("a ratio comes together over many short runs") {
    const Statement network = catalogued("vamos-net-itap");
    const RatioResult result =
        in_short_runs(5e6, [&](const RunControl& control) { return find_ratio(network, {}, control); });
    CHECK(result.proved == "5/6");
    CHECK(result.achieved == "5/6");
  }

  TEST_CASE("so does a curve") {
    const Statement storage = catalogued("storage-4-3-3");
    CHECK(in_short_runs(1e7, [&](const RunControl& control) {
            return find_tradeoff(storage, {}, control);
          }).outer == std::vector<TradeoffResult::Corner>{{"1/3", "1/3"}, {"3/8", "1/4"}, {"1/2", "1/6"}});
  }

  TEST_CASE("so does a region") {
    const Question network = ask_catalog("hn1", 2, {.singletons = {0}});
    const RegionSettings settings{.outer = Rule::kShannon, .searches_outer_rays = true};
    const RegionResult result = in_short_runs(
        1e6, [&](const RunControl& control) { return find_region(network, control, settings); });
    CHECK(result.cone.facets ==
          find_region(ask_catalog("hn1", 2, {.singletons = {0, 1, 2}}), {}).cone.facets);
  }

  TEST_CASE("so does the proof of Zhang and Yeung's inequality") {
    const Statement claim =
        ask("prove: 2 I(C;D) <= I(A;B) + I(A;C,D) + 3 I(C;D|A) + I(C;D|B)", 2, {.dims = {1}}).statement;
    const ProveResult result = in_short_runs(1e4, [&](const RunControl& control) {
      ProveResult own = prove(claim, {}, control);
      if (own.scope_stop != Stop::kNone) own.stop = own.scope_stop;
      return own;
    });
    CHECK(result.answer() == "proved");
    CHECK(result.holds_for_all());
  }
}

}  // namespace
}  // namespace clrp::test
