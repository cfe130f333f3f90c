#include "search/spread/coordinator.h"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "core/hash.h"

namespace clrp::spread {
namespace {

constexpr std::chrono::milliseconds kPauseWhenAlone{10};
/// After this long, the ranks that were asked to share are taken to have nothing, and others are asked.
constexpr std::chrono::milliseconds kPatience{20};

void move_to(Pieces& target, Pieces& source) {
  std::ranges::move(source, std::back_inserter(target));
  source.clear();
}

}  // namespace

Coordinator::Coordinator(const Job& job, std::uint64_t job_number, Terms terms, Ledger& ledger,
                         Network* network, const RendererFactory& renderers, ListingSink sink)
    : job_number_(job_number),
      ledger_(&ledger),
      network_(network),
      sink_(std::move(sink)),
      own_shift_(job, terms, network, renderers),
      ranks_(network == nullptr ? 1 : network->size()),
      pool_(ledger.open) {
  for (std::size_t rank = 1; rank < ranks_.size(); ++rank) {
    terms.salt = mix(terms.salt);
    order(rank, {.kind = Order::Kind::kBegin, .job = job, .terms = terms});
  }
  deal();
}

void Coordinator::order(std::size_t rank, Order order) {
  if (rank == 0) return own_shift_.obey(std::move(order));
  network_->send(static_cast<int>(rank), encode(order));
}

void Coordinator::step() {
  std::optional<Update> own = own_shift_.take();
  bool was_active = own.has_value();
  if (own) apply(ranks_[0], std::move(*own));
  for (std::size_t letters = 1; letters < ranks_.size(); ++letters) {
    const std::optional<Network::Letter> letter = network_->receive();
    if (!letter) break;
    was_active = true;
    auto [job_number, update] = decode<Dispatch>(letter->bytes);
    if (job_number == job_number_) apply(ranks_[letter->sender], std::move(update));
  }
  const bool is_impatient = network_ != nullptr && Clock::now() > last_asked_at_ + kPatience;
  if (is_impatient) {
    for (Rank& rank : ranks_) rank.is_asked = false;
    last_asked_at_ = Clock::now();
  }
  if (was_active || is_impatient) deal();
  const Clock::duration pause = backoff_.after(was_active);
  if (!was_active) own_shift_.wait(network_ == nullptr ? kPauseWhenAlone : pause);
}

void Coordinator::apply(Rank& rank, Update update) {
  if (update.fault == Update::Fault::kBadInput) throw InputError(update.message);
  if (update.fault == Update::Fault::kInternal) throw std::runtime_error(update.message);
  if (update.report) book(rank, std::move(*update.report));
  if (update.is_idle) {
    move_to(pool_, rank.open);
    rank = {};
  }
  if (update.stop != Stop::kNone) halt(update.stop);
}

void Coordinator::book(Rank& rank, Report report) {
  rank.open = std::move(report.open);
  rank.gauges = std::move(report.gauges);
  if (!report.given.empty()) rank.is_asked = false;
  move_to(pool_, report.given);
  add_to(ledger_->tally, report.tally);
  if (report.gap != Stop::kNone) ledger_->gap = report.gap;
  if (!ledger_->verdict) ledger_->verdict = std::move(report.verdict);
  for (Finding& finding : report.findings) {
    if (!finding.key.empty() && !ledger_->keys.insert(std::move(finding.key)).second) continue;
    if (finding.counter == Finding::kUncounted) continue;
    ledger_->tally.resize(std::max<std::size_t>(ledger_->tally.size(), finding.counter + 1));
    ++ledger_->tally[finding.counter];
    if (!finding.text.empty()) sink_(finding.text, ++ledger_->listed);
  }
}

void Coordinator::deal() {
  if (stop_ != Stop::kNone || ledger_->verdict) return;
  std::ptrdiff_t wanted = 0;
  for (std::size_t index = 0; index < ranks_.size(); ++index) {
    Rank& rank = ranks_[index];
    if (!rank.is_busy && !pool_.empty()) {
      const auto kept = pool_.end() - std::max<std::ptrdiff_t>(1, std::ssize(pool_) / std::ssize(ranks_));
      rank.open.assign(std::make_move_iterator(kept), std::make_move_iterator(pool_.end()));
      pool_.erase(kept, pool_.end());
      rank.is_busy = true;
      order(index, {Order::Kind::kWork, rank.open});
    }
    wanted += (rank.is_busy ? 0 : 1) - (rank.is_asked ? 1 : 0);
  }
  // Twice as many as needed, since some will have nothing to give. A spare piece waits in the pool.
  for (std::size_t tried = 0, asked = 0; tried < ranks_.size() && std::cmp_less(asked, 2 * wanted); ++tried) {
    last_asked_ = (last_asked_ + 1) % ranks_.size();
    Rank& rank = ranks_[last_asked_];
    if (!rank.is_busy || rank.is_asked) continue;
    rank.is_asked = true;
    last_asked_at_ = Clock::now();
    ++asked;
    order(last_asked_, {Order::Kind::kShare});
  }
}

void Coordinator::halt(Stop reason) {
  if (stop_ != Stop::kNone) return;
  stop_ = reason;
  for (std::size_t rank = 0; rank < ranks_.size(); ++rank) order(rank, {Order::Kind::kHalt});
}

bool Coordinator::is_over() const {
  return ledger_->verdict ||
         (std::ranges::none_of(ranks_, &Rank::is_busy) && (pool_.empty() || stop_ != Stop::kNone));
}

void Coordinator::gather() {
  Pieces open;
  if (!ledger_->verdict) {
    open = pool_;
    for (const Rank& rank : ranks_) open.insert(open.end(), rank.open.begin(), rank.open.end());
  }
  ledger_->open = std::move(open);
}

Counters Coordinator::gauges() const {
  Counters sum;
  for (const Rank& rank : ranks_) add_to(sum, rank.gauges);
  return sum;
}

}  // namespace clrp::spread
