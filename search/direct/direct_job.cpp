#include "search/direct/direct_job.h"

#include <fmt/core.h>

#include <stdexcept>

#include "core/encoded_types.h"
#include "search/ranks/propagator.h"
#include "search/spread/campaign.h"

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
enum GaugeEntry : std::uint8_t { kDepths, kCrews };

class DirectCrew final : public spread::Crew, private TeamWatcher {
 public:
  explicit DirectCrew(const spread::Workplace& place)
      : link_(place.link),
        problem_(decode_problem(decode<Bytes>(place.job.question))),
        settings_(decode<DirectSettings>(place.job.tuning)),
        model_(problem_),
        context_(model_, root_of(model_, place.control), place.control, settings_),
        team_(WalkTeam::make(context_, *this, place.salt)) {}

  void work(const spread::Pieces& pieces) override {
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
    spread::Report report{.tally = {state.effort.nodes - told_.nodes, state.effort.probes - told_.probes},
                          .gauges = {static_cast<std::uint64_t>(state.depth), 1},
                          .gap = state.gap};
    for (const Task& task : state.open) report.open.push_back(encode(task));
    if (given) report.given.push_back(encode(*given));
    if (state.is_refuted) report.verdict.emplace();
    if (state.code) report.verdict = encode_code(*state.code);
    link_.send(std::move(report));
    told_ = state.effort;
  }

  spread::Link& link_;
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

std::unique_ptr<spread::Crew> make_crew(const spread::Workplace& place) {
  return std::make_unique<DirectCrew>(place);
}

spread::Job job_of(const Problem& problem, const DirectSettings& settings) {
  return {spread::JobKind::kDirect, encode(encode_problem(problem), settings.seed), encode(settings)};
}

TeamState run_as_job(const Problem& problem, const RunControl& control, const DirectSettings& settings) {
  using spread::counter;
  const auto status = [&](const spread::Counters& tally, const spread::Counters& gauges) {
    const std::uint64_t crews = std::max<std::uint64_t>(counter(gauges, kCrews), 1);
    return status_of(problem, counter(gauges, kDepths) / crews, counter(tally, kNodes));
  };
  const auto [ledger, stop] = control.campaign->run(job_of(problem, settings), control, {status});

  TeamState state{.effort = {counter(ledger.tally, kNodes), counter(ledger.tally, kProbes)},
                  .stop = stop,
                  .gap = ledger.gap};
  state.is_refuted = ledger.verdict && ledger.verdict->empty();
  if (ledger.verdict && !state.is_refuted) state.code = decode_code(*ledger.verdict);
  return state;
}

}  // namespace direct
}  // namespace clrp
