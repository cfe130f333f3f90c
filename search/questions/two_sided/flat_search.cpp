#include "search/questions/two_sided/flat_search.h"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "clrp/error.h"
#include "core/problem/code_check.h"
#include "core/trusted/code_checker.h"
#include "search/machinery/run/arena.h"
#include "search/methods/direct/direct.h"

namespace clrp {
namespace {

constexpr std::int64_t kFirstLooks = 32;
constexpr double kWorkPerLook = 5e4;
constexpr double kWorkToSetUp = 2e5;

std::int64_t looks_for(const TargetState& state) { return kFirstLooks << std::min(state.tries, 40); }

}  // namespace

template <>
inline constexpr auto kFields<TargetState> =
    std::tuple(&TargetState::tries, &TargetState::is_settled, &TargetState::needs_smaller);

Arrangement restored_code(std::string_view bytes, const Statement& statement, const LimitCheck& check) {
  Arrangement code = decode_code(bytes);
  const trusted::Code plain(code.field().order(), trusted::written(code.bases()));
  Decoder::require(!trusted::fault_in(plain, statement, {.dims = code.dims()}, check));
  return code;
}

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

RateSearch::Outcome RateSearch::attempt(const RateTarget& target, TargetState state) const {
  // Exact dimensions prune far better, and a share can always be padded with randomness of its own.
  const bool exact_is_enough = statement_->kind == Kind::kSharing && statement_->constraints.empty();
  const bool at_most = state.needs_smaller || (!exact_is_enough && state.tries % 2 == 1);
  Statement statement = *statement_;
  statement.constraints.insert(statement.constraints.end(), target.implied.begin(), target.implied.end());
  const std::int64_t allowed = looks_for(state);
  std::int64_t looks = allowed;
  RunControl slice = control_->aside();
  slice.looks_left = &looks;
  SolveResult result{.stop = Stop::kRankLimit};
  std::optional<Problem> problem;
  try {
    problem = make_problem(statement, Field::of(target.field), {.dims = target.dims, .at_most = at_most},
                           control_->limit_check());
    for (const int i : exact_) problem->code_class.dims[i] &= dims_between(target.dims[i], target.dims[i]);
    result = solve_direct(*problem, slice, {.seed = static_cast<std::uint64_t>(state.tries)});
  } catch (const InputError&) {
    problem.reset();
  }
  if (result.stop == Stop::kOutOfMemory) throw Stopped{result.stop};
  control_->throw_if_stopped();
  if (result.stop == Stop::kTimeLimit) {
    ++state.tries;
  } else {
    state.is_settled = result.code || at_most || exact_is_enough;
    state.needs_smaller = true;
  }
  const double setting_up = kWorkToSetUp + std::ldexp(50, std::min(statement.size(), kMaxDenseVariables));
  return {
      state,
      result.code && problem ? std::optional(verified_standard_form(*problem, *result.code)) : std::nullopt,
      setting_up + (kWorkPerLook * static_cast<double>(allowed - looks))};
}

void RateSearch::try_some(std::vector<RateTarget> targets, double work, const Listener& listener) {
  for (credit_ += work; credit_ > 0;) {
    std::erase_if(targets,
                  [&](const RateTarget& target) { return !is_open(target) || !listener.is_wanted(target); });
    if (targets.empty()) break;
    std::ranges::stable_sort(targets, {}, [&](const RateTarget& target) { return states_[target].tries; });
    // Tries of one length run side by side, as many as the credit pays for.
    const TargetState shortest = states_[targets.front()];
    const double each = kWorkToSetUp + (kWorkPerLook * static_cast<double>(looks_for(shortest)));
    std::vector<Outcome> outcomes;
    for (const RateTarget& target : targets) {
      if (states_[target].tries != shortest.tries ||
          (outcomes.size() >= 2 && each * static_cast<double>(outcomes.size()) > credit_ / 4))
        break;
      outcomes.push_back({states_[target]});
    }
    control_->show([&] { return Status{"searching for codes", "tries", tries_}; });
    Arena(control_->thread_count()).run([&] {
      tbb::parallel_for(std::size_t{0}, outcomes.size(),
                        [&](std::size_t i) { outcomes[i] = attempt(targets[i], outcomes[i].state); });
    });
    for (std::size_t i = 0; Outcome & outcome : outcomes) {
      const RateTarget& target = targets[i++];
      states_[target] = outcome.state;
      credit_ -= outcome.work;
      ++tries_;
      if (outcome.code) listener.found(target, std::move(*outcome.code));
    }
    if (listener.tried) listener.tried();
  }
  credit_ = std::min(credit_, 0.0);
}

}  // namespace clrp
