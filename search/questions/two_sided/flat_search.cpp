#include "search/questions/two_sided/flat_search.h"

#include <oneapi/tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/problem/code_check.h"
#include "search/machinery/run/arena.h"
#include "search/methods/direct/direct.h"

namespace clrp {
namespace {

constexpr Work kWorkToSetUp = 2e5;

Work budget_for(const TargetState& state) { return std::ldexp(1.6e6, state.tries); }

}  // namespace

template <>
inline constexpr auto kFields<TargetState> =
    std::tuple(&TargetState::tries, &TargetState::is_settled, &TargetState::needs_smaller);

Bytes FlatSearch::saved() const { return encode(states_); }

void FlatSearch::restore(std::string_view saved) {
  states_ = decode<std::map<FlatTarget, TargetState>>(saved);
}

bool FlatSearch::is_open(const FlatTarget& target) const {
  const int messages = std::reduce(target.dims.begin(), target.dims.begin() + statement_->messages());
  if (std::max(messages, std::ranges::max(target.dims)) > max_rank(target.field)) return false;
  const auto state = states_.find(target);
  return state == states_.end() || !state->second.is_settled;
}

FlatSearch::Outcome FlatSearch::attempt(const FlatTarget& target, TargetState state) const {
  // Exact dimensions prune far better, and a share can always be padded with randomness of its own.
  const bool exact_is_enough = statement_->kind == Kind::kSharing && statement_->constraints.empty();
  const bool at_most = state.needs_smaller || (!exact_is_enough && state.tries % 2 == 1);
  Statement statement = *statement_;
  statement.constraints.insert(statement.constraints.end(), target.implied.begin(), target.implied.end());
  WorkMeter meter(nullptr, budget_for(state));
  SolveResult result{.stop = Stop::kRankLimit};
  std::optional<Problem> problem;
  try {
    problem = make_problem(statement, Field::of(target.field), {.dims = target.dims, .at_most = at_most},
                           control_->limit_check());
    for (const int i : exact_) problem->code_class.dims[i] &= dims_between(target.dims[i], target.dims[i]);
    result = solve_direct(*problem, control_->aside().metered(meter),
                          {.seed = static_cast<std::uint64_t>(state.tries)});
  } catch (const RankLimitError&) {
    problem.reset();
  }
  if (result.stop == Stop::kOutOfMemory) throw Stopped{result.stop};
  control_->throw_if_stopped();
  if (result.stop == Stop::kBudgetSpent) {
    ++state.tries;
  } else {
    state.is_settled = result.code || at_most || exact_is_enough;
    state.needs_smaller = true;
  }
  return {
      state,
      result.code && problem ? std::optional(verified_standard_form(*problem, *result.code)) : std::nullopt,
      kWorkToSetUp + meter.total()};
}

Work FlatSearch::advance(Work credit) {
  const auto is_over = [&](const FlatTarget& target) {
    return !is_open(target) || !asker_.is_wanted(target);
  };
  std::vector<FlatTarget> targets;
  Work spent = 0;
  while (spent < credit) {
    std::erase_if(targets, is_over);
    if (targets.empty()) std::erase_if(targets = asker_.targets(*this), is_over);
    if (targets.empty()) break;
    std::ranges::stable_sort(targets, {}, [&](const FlatTarget& target) { return states_[target].tries; });
    // Tries of one length run side by side, as many as the credit pays for.
    const TargetState shortest = states_[targets.front()];
    const Work each = kWorkToSetUp + budget_for(shortest);
    std::vector<Outcome> outcomes;
    for (const FlatTarget& target : targets) {
      if (states_[target].tries != shortest.tries ||
          (outcomes.size() >= 2 && each * static_cast<double>(outcomes.size()) > (credit - spent) / 4))
        break;
      outcomes.push_back({states_[target]});
    }
    control_->show([&] { return Status{"searching for codes", "tries", tries_}; });
    Arena(control_->thread_count()).run([&] {
      tbb::parallel_for(std::size_t{0}, outcomes.size(),
                        [&](std::size_t i) { outcomes[i] = attempt(targets[i], outcomes[i].state); });
    });
    for (std::size_t i = 0; Outcome & outcome : outcomes) {
      const FlatTarget& target = targets[i++];
      states_[target] = outcome.state;
      spent += outcome.work;
      ++tries_;
      if (outcome.code) asker_.found(target, std::move(*outcome.code));
    }
  }
  return spent;
}

}  // namespace clrp
