#include "search/machinery/walk/tree_search.h"

#include <fmt/format.h>

#include <cassert>

#include "core/encoding/encoded_types.h"
#include "search/machinery/jobs/job_runner.h"

namespace clrp {

template <>
inline constexpr auto kFields<walk::Turn> =
    std::tuple(&walk::Turn::next, &walk::Turn::stride, &walk::Turn::width);

namespace walk {
namespace {

/// The work of each method comes last.
enum TallyEntry : std::uint8_t { kNodes, kRestarts, kFirstWork };
enum GaugeEntry : std::uint8_t { kDepths, kWorkers };

/// The tree is too uneven for an honest estimate of what remains.
Status status_of(int variables, std::uint64_t depth, std::uint64_t nodes) {
  return {fmt::format("depth {} of {}", depth, variables), "nodes", nodes};
}

/// A code starts with its field's order. So a no is empty, or 0 and then its core.
Bytes encode_verdict(const Verdict& verdict) {
  if (verdict.code) return encode_code(*verdict.code);
  return verdict.core.empty() ? Bytes() : encode(0, verdict.core);
}

Verdict decode_verdict(const Bytes& bytes) {
  if (bytes.empty()) return {};
  Decoder decoder(bytes);
  return decoder.next<int>() == 0 ? Verdict{std::nullopt, decoder.next<VariableSet>()}
                                  : Verdict{decode_code(bytes)};
}

void conclude(TeamState state, SolveResult& result) {
  result.stats.nodes += state.counts.nodes;
  result.stats.restarts += state.counts.restarts;
  // In a caller's cancelled task group, tasks are dropped with no word.
  if (state.stop == Stop::kNone && !state.open.empty()) state.stop = Stop::kInterrupted;
  if (state.verdict) {
    result.answer = state.verdict->code ? Answer::kYes : Answer::kNo;
    result.code = std::move(state.verdict->code);
    result.core = state.verdict->core;
    result.stats.settled_by = state.verdict->method;
  } else if (state.stop == Stop::kNone && state.gap == Stop::kNone) {
    result.answer = Answer::kNo;
  } else {
    result.stop = state.stop != Stop::kNone ? state.stop : state.gap;
  }
}

class ProgressWatcher final : public TeamWatcher {
 public:
  ProgressWatcher(Progress* progress, int variables) : progress_(progress), variables_(variables) {}

  [[nodiscard]] bool wants_news() const override { return progress_ != nullptr && progress_->is_due(); }
  void tell(const TeamState& state, const std::optional<Task>& /*given*/) override {
    progress_->post(status_of(variables_, state.depth, state.counts.nodes));
  }

 private:
  Progress* progress_;
  int variables_;
};

class TreeWorker final : public jobs::Worker, private TeamWatcher {
 public:
  TreeWorker(const jobs::WorkerContext& context, SearcherFactory make_searcher,
             std::uint64_t work_before_threads)
      : link_(context.link),
        meter_(*context.control.meter),
        team_(std::move(make_searcher), context.control, *this, work_before_threads) {}

  void work(const jobs::Pieces& pieces) override {
    std::vector<Task> tasks;
    tasks.reserve(pieces.size());
    for (const Bytes& piece : pieces) tasks.push_back(piece.empty() ? Task() : decode<Task>(piece));
    const TeamState state = team_.run(std::move(tasks));
    tell(state, std::nullopt);
    if (state.stop != Stop::kNone) throw Stopped{state.stop};
  }

 private:
  [[nodiscard]] bool wants_news() const override { return link_.is_due(); }
  [[nodiscard]] bool wants_task() const override { return link_.is_asked_to_share(); }

  void tell(const TeamState& state, const std::optional<Task>& given) override {
    jobs::Report report{.tally = {state.counts.nodes - told_.nodes, state.counts.restarts - told_.restarts},
                        .gauges = {static_cast<std::uint64_t>(state.depth), 1},
                        .gap = state.gap};
    const WorkByMethod work = meter_.by_method();
    for (std::size_t i = 0; i < work.size(); ++i) {
      const auto whole = static_cast<std::uint64_t>(work[i]);
      report.tally.push_back(whole - std::exchange(told_work_[i], whole));
    }
    for (const Task& task : state.open) report.open.push_back(encode(task));
    if (given) report.given.push_back(encode(*given));
    if (state.verdict) report.verdict = encode_verdict(*state.verdict);
    link_.send(std::move(report));
    told_ = state.counts;
  }

  jobs::Link& link_;
  const WorkMeter& meter_;
  Team team_;
  Counts told_;
  jobs::Counters told_work_ = jobs::Counters(kMethodKeys.size());
};

}  // namespace

void search_alone(SearcherFactory make_searcher, int variables, std::uint64_t work_before_threads,
                  const RunControl& control, SolveResult& result) {
  ProgressWatcher watcher(control.progress, variables);
  conclude(Team(std::move(make_searcher), control, watcher, work_before_threads).run({Task()}), result);
}

void search_as_job(const jobs::Job& job, int variables, const RunControl& control, SolveResult& result) {
  assert(control.job_runner != nullptr);
  using jobs::counter;
  const auto status = [&](const jobs::Counters& tally, const jobs::Counters& gauges) {
    const std::uint64_t workers = std::max<std::uint64_t>(counter(gauges, kWorkers), 1);
    return status_of(variables, counter(gauges, kDepths) / workers, counter(tally, kNodes));
  };
  const auto [job_state, stop] = control.job_runner->run(job, control, {status});
  TeamState state{.counts = {counter(job_state.tally, kNodes), counter(job_state.tally, kRestarts)},
                  .stop = stop,
                  .gap = job_state.gap};
  for (std::size_t i = 0; i < kMethodKeys.size(); ++i)
    control.count(static_cast<MethodName>(i), static_cast<Work>(counter(job_state.tally, kFirstWork + i)));
  if (job_state.verdict) state.verdict = decode_verdict(*job_state.verdict);
  conclude(std::move(state), result);
}

std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& context, SearcherFactory make_searcher,
                                          std::uint64_t work_before_threads) {
  return std::make_unique<TreeWorker>(context, std::move(make_searcher), work_before_threads);
}

}  // namespace walk
}  // namespace clrp
