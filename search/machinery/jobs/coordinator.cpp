#include "search/machinery/jobs/coordinator.h"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "core/base/hash.h"

namespace clrp::jobs {
namespace {

constexpr std::chrono::milliseconds kPauseWhenAlone{10};
/// After this long, the processes that were asked to share are taken to have nothing, and others are asked.
constexpr std::chrono::milliseconds kPatience{20};

void move_to(Pieces& target, Pieces& source) {
  std::ranges::move(source, std::back_inserter(target));
  source.clear();
}

}  // namespace

Coordinator::Coordinator(const Job& job, std::uint64_t job_number, WorkerSettings settings,
                         JobState& job_state, Transport* transport, const WorkerFactory& make_worker,
                         ListingSink sink)
    : job_number_(job_number),
      job_state_(&job_state),
      transport_(transport),
      sink_(std::move(sink)),
      own_worker_(job, settings, transport, make_worker),
      processes_(transport == nullptr ? 1 : transport->size()),
      pool_(job_state.open) {
  for (std::size_t process = 1; process < processes_.size(); ++process) {
    settings.salt = mix(settings.salt);
    instruct(process, {.kind = Instruction::Kind::kBegin, .job = job, .settings = settings});
  }
  assign_pieces();
}

void Coordinator::instruct(std::size_t process, Instruction instruction) {
  if (process == 0) return own_worker_.follow(std::move(instruction));
  transport_->send(static_cast<int>(process), encode(instruction));
}

void Coordinator::step() {
  std::optional<Update> own = own_worker_.take();
  bool was_active = own.has_value();
  if (own) apply(processes_[0], std::move(*own));
  for (std::size_t messages = 1; messages < processes_.size(); ++messages) {
    const std::optional<Transport::Message> message = transport_->receive();
    if (!message) break;
    was_active = true;
    auto [job_number, update] = decode<NumberedUpdate>(message->bytes);
    if (job_number == job_number_) apply(processes_[message->sender], std::move(update));
  }
  const bool is_impatient = transport_ != nullptr && Clock::now() > last_asked_at_ + kPatience;
  if (is_impatient) {
    for (Process& process : processes_) process.is_asked = false;
    last_asked_at_ = Clock::now();
  }
  if (was_active || is_impatient) assign_pieces();
  const Clock::duration pause = backoff_.after(was_active);
  if (!was_active) own_worker_.wait(transport_ == nullptr ? kPauseWhenAlone : pause);
}

void Coordinator::apply(Process& process, Update update) {
  if (update.fault == Update::Fault::kBadInput) throw InputError(update.message);
  if (update.fault == Update::Fault::kInternal) throw std::runtime_error(update.message);
  if (update.report) add_report(process, std::move(*update.report));
  if (update.is_idle) {
    move_to(pool_, process.open);
    process = {};
  }
  if (update.stop != Stop::kNone) halt(update.stop);
}

void Coordinator::add_report(Process& process, Report report) {
  process.open = std::move(report.open);
  process.gauges = std::move(report.gauges);
  if (!report.given.empty()) process.is_asked = false;
  move_to(pool_, report.given);
  add_to(job_state_->tally, report.tally);
  if (report.gap != Stop::kNone) job_state_->gap = report.gap;
  if (!job_state_->verdict) job_state_->verdict = std::move(report.verdict);
  for (Finding& finding : report.findings) {
    if (!finding.key.empty() && !job_state_->keys.insert(std::move(finding.key)).second) continue;
    if (finding.counter == Finding::kUncounted) continue;
    job_state_->tally.resize(std::max<std::size_t>(job_state_->tally.size(), finding.counter + 1));
    ++job_state_->tally[finding.counter];
    if (!finding.text.empty()) sink_(finding.text, ++job_state_->listed);
  }
}

void Coordinator::assign_pieces() {
  if (stop_ != Stop::kNone || job_state_->verdict) return;
  std::ptrdiff_t wanted = 0;
  for (std::size_t index = 0; index < processes_.size(); ++index) {
    Process& process = processes_[index];
    if (!process.is_busy && !pool_.empty()) {
      const auto kept = pool_.end() - std::max<std::ptrdiff_t>(1, std::ssize(pool_) / std::ssize(processes_));
      process.open.assign(std::make_move_iterator(kept), std::make_move_iterator(pool_.end()));
      pool_.erase(kept, pool_.end());
      process.is_busy = true;
      instruct(index, {Instruction::Kind::kWork, process.open});
    }
    wanted += (process.is_busy ? 0 : 1) - (process.is_asked ? 1 : 0);
  }
  // Twice as many as needed, since some will have nothing to give. A spare piece waits in the pool.
  for (std::size_t tried = 0, asked = 0; tried < processes_.size() && std::cmp_less(asked, 2 * wanted);
       ++tried) {
    last_asked_ = (last_asked_ + 1) % processes_.size();
    Process& process = processes_[last_asked_];
    if (!process.is_busy || process.is_asked) continue;
    process.is_asked = true;
    last_asked_at_ = Clock::now();
    ++asked;
    instruct(last_asked_, {Instruction::Kind::kShare});
  }
}

void Coordinator::halt(Stop reason) {
  if (stop_ != Stop::kNone) return;
  stop_ = reason;
  for (std::size_t process = 0; process < processes_.size(); ++process)
    instruct(process, {Instruction::Kind::kHalt});
}

bool Coordinator::is_over() const {
  return job_state_->verdict ||
         (std::ranges::none_of(processes_, &Process::is_busy) && (pool_.empty() || stop_ != Stop::kNone));
}

void Coordinator::gather() {
  Pieces open;
  if (!job_state_->verdict) {
    open = pool_;
    for (const Process& process : processes_)
      open.insert(open.end(), process.open.begin(), process.open.end());
  }
  job_state_->open = std::move(open);
}

Counters Coordinator::gauges() const {
  Counters sum;
  for (const Process& process : processes_) add_to(sum, process.gauges);
  return sum;
}

}  // namespace clrp::jobs
