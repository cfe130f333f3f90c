#include "search/machinery/walk/task_board.h"

#include <cassert>
#include <utility>

namespace clrp::walk {

std::vector<TaskBoard::Entry> TaskBoard::reset(std::vector<Task> tasks) {
  open_.clear();
  std::vector<Entry> entries;
  entries.reserve(tasks.size());
  for (Task& task : tasks) entries.push_back(open_.insert(open_.end(), std::move(task)));
  busy_ = static_cast<int>(entries.size());
  return entries;
}

Task TaskBoard::begin_walk(Member& member, Entry entry) {
  const std::scoped_lock lock(mutex_);
  member.entry = entry;
  return *entry;
}

void TaskBoard::end_walk(Member& member, WalkResult result) {
  if (result.code || result.core) settle({std::move(result.code), result.core.value_or(VariableSet())});
  const std::scoped_lock lock(mutex_);
  update(member);
  if (member.entry && result.end != End::kAborted) open_.erase(*member.entry);
  member.entry.reset();
  --busy_;
}

// If anything throws after the trail is split, the member's entry still covers the part that is split off.
std::optional<TaskBoard::Entry> TaskBoard::split(Member& member) {
  assert(member.entry);
  const std::scoped_lock lock(mutex_);
  std::optional<Task> task = member.searcher->trail().split();
  if (!task) return std::nullopt;
  const auto entry = open_.insert(open_.end(), std::move(*task));
  ++busy_;
  update(member);
  return entry;
}

bool TaskBoard::report(Member& member, bool gives,
                       const std::function<void(const TeamState&, const std::optional<Task>&)>& tell) {
  const std::scoped_lock lock(mutex_);
  const std::optional<Task> given = gives ? member.searcher->trail().split() : std::nullopt;
  if (gives && !given) return false;
  ++reports_;
  // Until it has been told, the team must own the task.
  const auto held = given ? open_.insert(open_.end(), *given) : open_.end();
  update(member);
  TeamState state = snapshot();
  if (given) state.open.pop_back();
  tell(state, given);
  if (given) open_.erase(held);
  return gives;
}

void TaskBoard::catch_up(Member& member) {
  if (member.reports_seen == reports_) return;
  const std::scoped_lock lock(mutex_);
  update(member);
}

void TaskBoard::settle(Verdict verdict) {
  const std::scoped_lock lock(mutex_);
  if (!state_.verdict) state_.verdict = std::move(verdict);
  is_over_ = true;
}

void TaskBoard::stop(Stop reason) {
  const std::scoped_lock lock(mutex_);
  if (state_.stop == Stop::kNone) state_.stop = reason;
  is_over_ = true;
}

void TaskBoard::fail(std::exception_ptr failure) {
  const std::scoped_lock lock(mutex_);
  failure_ = std::move(failure);
  is_over_ = true;
}

TeamState TaskBoard::final_state(Member& member) {
  const std::scoped_lock lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
  member.entry.reset();
  update(member);
  return snapshot();
}

// A gap must count as soon as the entry has moved past it.
void TaskBoard::update(Member& member) {
  Searcher& searcher = *member.searcher;
  state_.counts.nodes += searcher.nodes() - std::exchange(member.counted.nodes, searcher.nodes());
  state_.counts.restarts += searcher.restarts() - std::exchange(member.counted.restarts, searcher.restarts());
  member.reports_seen = reports_;
  if (!member.entry) return;
  if (searcher.gap() != Stop::kNone) state_.gap = searcher.gap();
  **member.entry = searcher.trail().remaining();
  state_.depth = searcher.depth();
}

TeamState TaskBoard::snapshot() const {
  TeamState state = state_;
  state.open.assign(open_.begin(), open_.end());
  return state;
}

}  // namespace clrp::walk
