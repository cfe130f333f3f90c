#include "search/spread/campaign.h"

#include <algorithm>
#include <numeric>

#include "core/hash.h"

namespace clrp {

template <>
inline constexpr auto kFields<spread::Ledger> =
    std::tuple(&spread::Ledger::open, &spread::Ledger::tally, &spread::Ledger::keys, &spread::Ledger::listed,
               &spread::Ledger::verdict, &spread::Ledger::gap);

namespace spread {
namespace {

constexpr double kShortestInterval = 0.25;
constexpr double kLongestInterval = 60;
/// The least ratio of the time between saves to the time that one takes.
constexpr double kSaveSpacing = 100;

constexpr double kReportSeconds = 0.1;
/// Of all the ranks together, so that many do not swamp the coordinator.
constexpr double kMostReportsPerSecond = 200;

}  // namespace

Campaign::Campaign(CampaignSettings settings, std::string_view state) : settings_(std::move(settings)) {
  if (!state.empty()) Decoder(state).get(ledgers_, notes_);
}

std::optional<Bytes> Campaign::recall(const std::string& name) const {
  const auto note = notes_.find(name);
  return note == notes_.end() ? std::nullopt : std::optional(note->second);
}

void Campaign::save() {
  if (!settings_.store || is_torn_) return;
  const Clock::time_point before = Clock::now();
  settings_.store(encode(ledgers_, notes_));
  const double growing = std::clamp(seconds_since(start_) / 4, kShortestInterval, kLongestInterval);
  next_save_ =
      seconds_from_now(settings_.interval.value_or(std::max(growing, kSaveSpacing * seconds_since(before))));
}

Terms Campaign::terms_for(const RunControl& control, const Ledger& ledger) const {
  const int ranks = settings_.network == nullptr ? 1 : settings_.network->size();
  const double seconds = std::min(std::max(kReportSeconds, ranks / kMostReportsPerSecond),
                                  settings_.interval.value_or(kLongestInterval));
  return {control.threads, control.memory_limit, static_cast<std::uint64_t>(seconds * 1e6),
          std::reduce(ledger.tally.begin(), ledger.tally.end())};
}

Campaign::Outcome Campaign::run(const Job& job, const RunControl& control, const JobHandlers& handlers) {
  const std::uint64_t name = hash_text(encode(job.kind, job.question));
  if (!ledgers_.contains(name))
    ledgers_.emplace(name, Ledger{.open = {handlers.first_piece ? handlers.first_piece() : Bytes()}});
  Ledger& ledger = ledgers_.at(name);
  if (ledger.open.empty()) return {ledger, Stop::kNone};

  try {
    Coordinator coordinator(job, ++jobs_begun_, terms_for(control, ledger), ledger, settings_.network,
                            settings_.renderers, handlers.listing);
    supervise(coordinator, ledger, control, handlers);
    coordinator.gather();
    end_job();
    return {ledger, ledger.open.empty() ? Stop::kNone : coordinator.stop()};
  } catch (...) {
    is_torn_ = true;
    throw;
  }
}

void Campaign::supervise(Coordinator& coordinator, const Ledger& ledger, const RunControl& control,
                         const JobHandlers& handlers) {
  // Soon after a signal, mpirun kills the ranks, so the save cannot wait for their last reports.
  bool saves_on_halt = settings_.network != nullptr;
  while (!coordinator.is_over()) {
    if (const Stop reason = control.stop(); reason != Stop::kNone) coordinator.halt(reason);
    if (is_save_due() || (coordinator.stop() != Stop::kNone && std::exchange(saves_on_halt, false))) {
      coordinator.gather();
      save();
    }
    coordinator.step();
    control.show([&] { return handlers.status(ledger.tally, coordinator.gauges()); });
  }
}

void Campaign::end_job() const {
  for (int rank = 1; settings_.network != nullptr && rank < settings_.network->size(); ++rank)
    settings_.network->send(rank, encode(Order{Order::Kind::kEnd}));
}

}  // namespace spread
}  // namespace clrp
