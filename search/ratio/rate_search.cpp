#include "search/ratio/rate_search.h"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

#include "clrp/error.h"
#include "core/problem/code_check.h"
#include "search/direct/direct.h"
#include "search/run/arena.h"

namespace clrp {
namespace {

constexpr double kFirstSlice = 0.01;

}  // namespace

template <>
inline constexpr auto kFields<TargetState> =
    std::tuple(&TargetState::tries, &TargetState::is_settled, &TargetState::needs_smaller);

Bytes RateSearch::saved() const { return encode(states_); }

void RateSearch::restore(std::string_view saved) {
  states_ = decode<std::map<RateTarget, TargetState>>(saved);
}

bool RateSearch::is_open(const RateTarget& target) const {
  const int messages = std::reduce(target.dims.begin(), target.dims.begin() + statement_->messages());
  if (std::max(messages, std::ranges::max(target.dims)) > max_rank(target.field)) return false;
  const auto state = states_.find(target);
  return state == states_.end() || !state->second.is_settled;
}

std::optional<Arrangement> RateSearch::attempt(const RateTarget& target, TargetState& state) const {
  const RunControl slice = control_->aside().within(std::ldexp(kFirstSlice, state.tries));

  // Exact dimensions prune far better, and a share can always be padded with randomness of its own.
  const bool exact_is_enough = statement_->kind == Kind::kSharing && statement_->constraints.empty();
  const bool at_most = state.needs_smaller || (!exact_is_enough && state.tries % 2 == 1);
  Statement statement = *statement_;
  statement.constraints.insert(statement.constraints.end(), target.implied.begin(), target.implied.end());
  Problem problem = make_problem(statement, Field::of(target.field),
                                 {.dims = target.dims, .at_most = at_most}, control_->limit_check());
  for (const int i : exact_) problem.code_class.dims[i] &= dims_between(target.dims[i], target.dims[i]);
  SolveResult result;
  try {
    result = solve_direct(problem, slice, {.seed = static_cast<std::uint64_t>(state.tries)});
  } catch (const InputError&) {
    result.stop = Stop::kRankLimit;
  }
  if (result.stop == Stop::kOutOfMemory) throw Stopped{result.stop};
  if (result.stop == Stop::kTimeLimit || result.stop == Stop::kInterrupted) {
    ++state.tries;
  } else {
    state.is_settled = result.code || at_most || exact_is_enough;
    state.needs_smaller = true;
  }
  return result.code ? std::optional(verified_standard_form(problem, *result.code)) : std::nullopt;
}

void RateSearch::try_each(const std::vector<RateTarget>& targets, const Listener& listener) {
  std::mutex mutex;
  std::size_t next = 0;
  const auto work = [&](int /*thread*/) {
    std::unique_lock lock(mutex);
    while (next < targets.size() && control_->stop() == Stop::kNone) {
      const RateTarget& target = targets[next++];
      if (!is_open(target) || !listener.is_wanted(target)) continue;
      TargetState state = states_[target];
      if (control_->progress != nullptr) control_->progress->post({"searching for codes", "tries", ++tries_});
      lock.unlock();
      std::optional<Arrangement> code = attempt(target, state);
      lock.lock();
      states_[target] = state;
      if (code) listener.found(target, std::move(*code));
      if (listener.tried) listener.tried(target);
    }
  };
  const int threads = control_->thread_count();
  Arena(threads).run([&] { tbb::parallel_for(0, threads, work); });
  control_->throw_if_stopped();
}

}  // namespace clrp
