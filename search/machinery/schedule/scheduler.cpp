#include "search/machinery/schedule/scheduler.h"

#include <cassert>

namespace clrp {
namespace {

std::uint64_t as_count(Work work) { return static_cast<std::uint64_t>(std::min(work, 1e19)); }

}  // namespace

void Scheduler::add(const Share& share, MakeMethod make) {
  assert(
      std::ranges::none_of(entries_, [&](const Entry& entry) { return entry.share.method == share.method; }));
  entries_.push_back({share, std::move(make)});
}

Work Scheduler::advance(Work work) {
  assert(work >= 0);
  clock_ += work;
  Work spent = 0;
  for (std::size_t turns = 0; turns < entries_.size() && !is_over_(); ++turns) {
    Entry& entry = entries_[std::exchange(next_, (next_ + 1) % entries_.size())];
    if (clock_ >= entry.share.start) spent += give_turn(entry, work);
  }
  return spent;
}

Work Scheduler::give_turn(Entry& entry, Work work) {
  if (entry.make) {
    std::unique_ptr<Method> made = entry.make();
    if (made && !entry.learnt.empty()) made->restore(entry.learnt);
    entry.method = std::move(made);
    entry.make = nullptr;
  }
  if (!entry.method || entry.method->is_exhausted()) return 0;
  entry.credit += work * entry.share.portion_after(entry.spent);
  if (entry.credit <= 0) return 0;
  const Work spent = entry.method->advance(entry.credit);
  assert(spent >= 0);
  entry.credit -= spent;
  entry.spent += spent;
  if (meter_ != nullptr && spent > 0) meter_->add(entry.share.method, spent);
  return spent;
}

bool Scheduler::is_exhausted() const {
  return std::ranges::all_of(entries_, [](const Entry& entry) {
    return !entry.make && (!entry.method || entry.method->is_exhausted());
  });
}

void Scheduler::wind_up(const RunControl& grace) {
  for (Entry& entry : entries_) {
    if (entry.method) entry.method->wind_up(grace);
  }
}

Scheduler::State Scheduler::saved() const {
  State state{as_count(clock_), next_};
  for (const Entry& entry : entries_)
    state.accounts[entry.share.method] = {as_count(entry.spent),
                                          entry.method ? entry.method->saved() : entry.learnt};
  return state;
}

void Scheduler::restore(const State& state) {
  assert(clock_ == 0);
  clock_ = static_cast<Work>(state.clock);
  next_ = state.next < entries_.size() ? state.next : 0;
  for (Entry& entry : entries_) {
    const auto account = state.accounts.find(entry.share.method);
    if (account == state.accounts.end()) continue;
    entry.spent = static_cast<Work>(account->second.spent);
    entry.learnt = account->second.learnt;
  }
}

}  // namespace clrp
