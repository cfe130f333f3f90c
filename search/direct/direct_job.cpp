#include "search/direct/direct_job.h"

#include <fmt/core.h>

#include <stdexcept>

#include "core/encoding/encoded_types.h"
#include "search/jobs/job_runner.h"
#include "search/ranks/propagator.h"

namespace clrp {

template <>
inline constexpr auto kFields<direct::Turn> =
    std::tuple(&direct::Turn::next, &direct::Turn::stride, &direct::Turn::width);
template <>
inline constexpr auto kFields<DirectSettings> =
    std::tuple(&DirectSettings::seed, &DirectSettings::restarts, &DirectSettings::most_listed_points,
               &DirectSettings::ticks_per_poll, &DirectSettings::ticks_before_threads);

namespace direct {
namespace {

enum TallyEntry : std::uint8_t { kNodes, kProbes };
enum GaugeEntry : std::uint8_t { kDepths, kWorkers };

class DirectWorker final : public jobs::Worker, private TeamWatcher {
 public:
  explicit DirectWorker(const jobs::WorkerContext& place)
      : link_(place.link),
        problem_(decode_problem(decode<Bytes>(place.job.question))),
        settings_(decode<DirectSettings>(place.job.tuning)),
        model_(problem_),
        context_(model_, root_of(model_, place.control), place.control, settings_),
        team_(WalkTeam::make(context_, *this, place.salt)) {}

  void work(const jobs::Pieces& pieces) override {
    std::vector<Task> tasks;
    tasks.reserve(pieces.size());
    for (const Bytes& piece : pieces) tasks.push_back(piece.empty() ? Task() : decode<Task>(piece));
    const TeamState state = team_->run(std::move(tasks));
    tell(state, std::nullopt);
    if (state.stop != Stop::kNone) throw Stopped{state.stop};
  }

 private:
  static Intervals root_of(const RankModel& model, const RunControl& control) {
    std::optional<Intervals> root = Propagator(model, control).root();
    if (!root) throw std::logic_error("a job was made of a problem that its constraints refute");
    return std::move(*root);
  }

  [[nodiscard]] bool wants_news() const override { return link_.is_due(); }
  [[nodiscard]] bool wants_task() const override { return link_.is_asked_to_share(); }

  void tell(const TeamState& state, const std::optional<Task>& given) override {
    jobs::Report report{.tally = {state.effort.nodes - told_.nodes, state.effort.probes - told_.probes},
                        .gauges = {static_cast<std::uint64_t>(state.depth), 1},
                        .gap = state.gap};
    for (const Task& task : state.open) report.open.push_back(encode(task));
    if (given) report.given.push_back(encode(*given));
    if (state.is_refuted) report.verdict.emplace();
    if (state.code) report.verdict = encode_code(*state.code);
    link_.send(std::move(report));
    told_ = state.effort;
  }

  jobs::Link& link_;
  Problem problem_;
  DirectSettings settings_;
  RankModel model_;
  Context context_;
  std::unique_ptr<WalkTeam> team_;
  Effort told_;
};

}  // namespace

Status status_of(const Problem& problem, std::uint64_t depth, std::uint64_t nodes) {
  return {fmt::format("depth {} of {}", depth, problem.size()), "nodes", nodes};
}

std::unique_ptr<jobs::Worker> make_worker(const jobs::WorkerContext& place) {
  return std::make_unique<DirectWorker>(place);
}

jobs::Job job_of(const Problem& problem, const DirectSettings& settings) {
  return {kDirectJob, encode(encode_problem(problem), settings.seed), encode(settings)};
}

TeamState run_as_job(const Problem& problem, const RunControl& control, const DirectSettings& settings) {
  using jobs::counter;
  const auto status = [&](const jobs::Counters& tally, const jobs::Counters& gauges) {
    const std::uint64_t workers = std::max<std::uint64_t>(counter(gauges, kWorkers), 1);
    return status_of(problem, counter(gauges, kDepths) / workers, counter(tally, kNodes));
  };
  const auto [job_state, stop] = control.job_runner->run(job_of(problem, settings), control, {status});

  TeamState state{.effort = {counter(job_state.tally, kNodes), counter(job_state.tally, kProbes)},
                  .stop = stop,
                  .gap = job_state.gap};
  state.is_refuted = job_state.verdict && job_state.verdict->empty();
  if (job_state.verdict && !state.is_refuted) state.code = decode_code(*job_state.verdict);
  return state;
}

}  // namespace direct
}  // namespace clrp
