#include "bench/contest.h"

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <optional>

#include "simd/target.h"

namespace clrp::bench {
namespace {

struct Entry {
  std::string contest;
  std::string name;
  std::function<Contender()> prepare;
  std::optional<Contender> contender;
  /// For one item, in each repetition.
  std::vector<double> seconds;
  std::optional<Result> result;
  std::map<std::string, double> figures;

  [[nodiscard]] std::string full_name() const { return contest + "/" + name; }
};

std::deque<Entry>& entries() {
  static std::deque<Entry> all;
  return all;
}

void measure(Entry& entry, benchmark::State& state) {
  if (!entry.contender) entry.contender = entry.prepare();
  const Contender& contender = *entry.contender;
  while (state.KeepRunning()) contender.run();
  state.counters["items"] = contender.items;
  if (contender.result) entry.result = contender.result();
  if (contender.figures) entry.figures = contender.figures();
}

class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration) continue;
      const auto entry = std::ranges::find(entries(), run.run_name.function_name, &Entry::full_name);
      entry->seconds.push_back(run.real_accumulated_time / static_cast<double>(run.iterations) /
                               run.counters.at("items"));
    }
  }
};

std::string readable(double seconds) {
  for (const auto& [unit, name] : {std::pair(1.0, "s"), {1e-3, "ms"}, {1e-6, "us"}}) {
    if (seconds >= unit) return fmt::format("{:.3g} {}", seconds / unit, name);
  }
  return fmt::format("{:.3g} ns", seconds * 1e9);
}

/// Returns whether all results agree.
bool summarise() {
  bool agree = true;
  const Entry* reference = nullptr;
  double reference_seconds = 0;
  for (Entry& entry : entries()) {
    if (entry.seconds.empty()) continue;
    // Other work on the machine only ever adds time.
    const auto [fastest, slowest] = std::ranges::minmax(entry.seconds);
    if (reference == nullptr || reference->contest != entry.contest) {
      reference = &entry;
      reference_seconds = fastest;
      fmt::print("\n{}\n", entry.contest);
    }
    fmt::print("  {:<26}{:>10}{:>10.2f} x{:>+6.0f}%", entry.name, readable(fastest),
               fastest / reference_seconds, 100 * ((slowest / fastest) - 1));
    for (const auto& [name, value] : entry.figures) fmt::print("   {} {:.10g}", name, value);
    const bool differs = entry.result && reference->result && entry.result != reference->result;
    fmt::print("{}\n", differs ? "   WRONG RESULT" : "");
    agree = agree && !differs;
  }
  return agree;
}

}  // namespace

void enter(const std::string& contest, const std::string& name, const std::function<Contender()>& prepare) {
  Entry& entry = entries().emplace_back(Entry{contest, name, prepare});
  benchmark::RegisterBenchmark(entry.full_name().c_str(), [&entry](benchmark::State& state) {
    measure(entry, state);
  })->UseRealTime();
}

}  // namespace clrp::bench

int main(int argc, char** argv) {
  using namespace clrp::bench;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  try {
    enter_rank_contests();
    enter_rank_vector_contests();
    enter_erasure_contests();
    enter_canonical_contests();
    enter_distance_contests();
    enter_search_contests();
    enter_task_contests();
    enter_wide_contests();
    enter_census_contests();
    enter_lp_contests();
    Collector collector;
    benchmark::RunSpecifiedBenchmarks(&collector);
    fmt::print(
        "Target {}. The fastest time for one item, that as a multiple of the first line's,\n"
        "and how much longer the slowest repetition took.\n",
        clrp::simd::target_name(clrp::simd::active_target()));
    return summarise() ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "clrp_bench: %s\n", error.what());
    return 1;
  }
}
