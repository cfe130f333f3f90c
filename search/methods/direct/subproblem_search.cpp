#include "search/methods/direct/subproblem_search.h"

#include <cmath>
#include <set>

#include "search/methods/direct/direct.h"
#include "search/methods/presolve/subproblems.h"

namespace clrp::direct {
namespace {

constexpr int kSmallestSubproblem = 8;
constexpr Work kFirstBudget = 4e5;
constexpr std::size_t kSubproblemsInFirstRound = 8;
/// Past this, one step of the dense walk costs more than a whole sparse search is likely to.
constexpr int kLargestCoreToShrink = 12;
constexpr Work kBudgetToShrink = 3e6;

/// Unknown if the control's budget runs out first.
Answer solve_subproblem(const Problem& problem, VariableSet variables, const RunControl& control) {
  try {
    return solve_direct(presolve::subproblem_of(problem, variables), control,
                        {.model = Model::kDense, .cache_bytes = std::size_t{16} << 20})
        .answer;
  } catch (const RankLimitError&) {
    return Answer::kUnknown;
  }
}

/// Each round has larger subproblems, more of them, and more work for each.
class SubproblemSearch final : public Method {
 public:
  SubproblemSearch(const ModelledProblem& whole, walk::Referee& referee)
      : problem_(whole.problem()), control_(whole.control()), referee_(referee) {}

  Work advance(Work credit) override {
    const std::function<bool()> may_continue = [&] { return referee_.may_continue(round_ > 5); };
    Work spent = 0;
    while (spent + budget() <= credit && referee_.may_continue(false)) {
      if (waiting_.empty()) {
        begin_round();
        spent += budget();
        continue;
      }
      const VariableSet variables = waiting_.back();
      waiting_.pop_back();
      WorkMeter meter(nullptr, budget());
      RunControl control = control_.aside().metered(meter);
      control.may_continue = &may_continue;
      const Answer answer = solve_subproblem(problem_, variables, control);
      spent += meter.total() +
               (kWorkPerStep * static_cast<double>(problem_.arrows.size() + problem_.constraints.size()));
      if (answer == Answer::kNo) referee_.settle({std::nullopt, variables, "a part"});
      if (answer == Answer::kYes) solved_.push_back(variables);
    }
    return spent;
  }

 private:
  [[nodiscard]] Work budget() const { return std::ldexp(kFirstBudget, round_); }

  void begin_round() {
    const int largest = std::min({kSmallestSubproblem + round_, kMaxDenseVariables, problem_.size()});
    ++round_;
    for (const int size :
         std::set{std::min(kSmallestSubproblem, largest), (kSmallestSubproblem + largest) / 2, largest}) {
      std::size_t taken = 0;
      for (const VariableSet variables :
           presolve::tight_subproblems(problem_, size, control_.limit_check())) {
        const auto holds_it = [&](VariableSet other) { return variables.is_within(other); };
        if (std::ranges::any_of(solved_, holds_it) || std::ranges::count(waiting_, variables) > 0) continue;
        if (++taken <= kSubproblemsInFirstRound * round_) waiting_.push_back(variables);
      }
    }
    std::ranges::reverse(waiting_);
  }

  const Problem& problem_;
  const RunControl& control_;
  walk::Referee& referee_;
  int round_ = 0;
  /// The next is the last.
  std::vector<VariableSet> waiting_;
  std::vector<VariableSet> solved_;
};

}  // namespace

std::unique_ptr<Method> subproblem_search(const ModelledProblem& whole, walk::Referee& referee) {
  return std::make_unique<SubproblemSearch>(whole, referee);
}

VariableSet shrunk_core(const Problem& problem, VariableSet core, const RunControl& control) {
  if (core.size() > kLargestCoreToShrink) return core;
  for (const int variable : VariableSet(core)) {
    WorkMeter meter(control.meter, kBudgetToShrink);
    if (core.size() > 1 &&
        solve_subproblem(problem, core.without(variable), control.aside().metered(meter)) == Answer::kNo)
      core.erase(variable);
  }
  return core;
}

}  // namespace clrp::direct
