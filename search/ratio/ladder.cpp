#include "search/ratio/ladder.h"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <numeric>

#include "clrp/error.h"
#include "core/verify.h"
#include "search/arena.h"
#include "search/direct/direct.h"

namespace clrp {
namespace {

constexpr double kFirstSlice = 0.01;

}  // namespace

template <>
inline constexpr auto kFields<RungState> =
    std::tuple(&RungState::tries, &RungState::is_settled, &RungState::needs_smaller);

Bytes Ladder::saved() const { return encode(states_); }

void Ladder::restore(std::string_view saved) { states_ = decode<std::map<Rung, RungState>>(saved); }

bool Ladder::is_open(const Rung& rung) const {
  const int messages = std::reduce(rung.dims.begin(), rung.dims.begin() + statement_->messages());
  if (std::max(messages, std::ranges::max(rung.dims)) > max_rank(rung.field)) return false;
  const auto state = states_.find(rung);
  return state == states_.end() || !state->second.is_settled;
}

std::optional<Arrangement> Ladder::attempt(const Rung& rung, RungState& state) const {
  const RunControl slice = control_->aside().within(std::ldexp(kFirstSlice, state.tries));

  // Exact dimensions prune far better, and a share can always be padded with randomness of its own.
  const bool exact_is_enough = statement_->kind == Kind::kSharing && statement_->constraints.empty();
  const bool at_most = state.needs_smaller || (!exact_is_enough && state.tries % 2 == 1);
  Statement statement = *statement_;
  statement.constraints.insert(statement.constraints.end(), rung.implied.begin(), rung.implied.end());
  const Problem problem =
      make_problem(statement, Field::of(rung.field), {.dims = rung.dims, .at_most = at_most});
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

void Ladder::climb(const std::vector<Rung>& rungs, const Listener& listener) {
  std::mutex mutex;
  std::size_t next = 0;
  const auto work = [&](int /*thread*/) {
    std::unique_lock lock(mutex);
    while (next < rungs.size() && control_->stop() == Stop::kNone) {
      const Rung& rung = rungs[next++];
      if (!is_open(rung) || !listener.is_wanted(rung)) continue;
      RungState state = states_[rung];
      if (control_->progress != nullptr) control_->progress->post({"searching for codes", "tries", ++tries_});
      lock.unlock();
      std::optional<Arrangement> code = attempt(rung, state);
      lock.lock();
      states_[rung] = state;
      if (code) listener.found(rung, std::move(*code));
      if (listener.tried) listener.tried(rung);
    }
  };
  const int threads = control_->thread_count();
  Arena(threads).run([&] { tbb::parallel_for(0, threads, work); });
  control_->throw_if_stopped();
}

}  // namespace clrp
