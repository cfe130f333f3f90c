#include "search/methods/direct/subproblem_search.h"

#include <set>

#include "clrp/error.h"
#include "search/methods/presolve/subproblems.h"

namespace clrp::direct {
namespace {

constexpr int kSmallestPart = 8;
constexpr std::uint64_t kFirstPartTicks = 2048;
constexpr std::size_t kPartsInFirstRound = 8;
/// Past this, one step of the dense walk costs more than a whole sparse search is likely to.
constexpr int kLargestPartToShrink = 12;
constexpr std::uint64_t kShrinkingTicks = 1 << 14;

/// A complete walk that is cut off after about `budget`. Adds its work to `spent`.
Answer solve_part(const Problem& problem, VariableSet variables, const RunControl& control,
                  std::uint64_t budget, const walk::SidePoll& poll, std::uint64_t& spent) {
  const Problem part = presolve::subproblem_of(problem, variables);
  spent += problem.arrows.size() + problem.constraints.size();
  try {
    const ModelledProblem modelled(
        part, control, {.model = Model::kDense, .cache_bytes = std::size_t{16} << 20, .ticks_per_poll = 32});
    spent += modelled.dense()->ticks();
    if (modelled.is_refuted()) return Answer::kNo;
    // A dense tick grows with the number of closed sets.
    const std::uint64_t cost = 1 + (modelled.dense()->context()->model.sets().count() / 128);
    const std::uint64_t end = spent + budget;
    const std::unique_ptr<walk::Searcher> searcher = modelled.make_searcher();
    std::optional<walk::Verdict> verdict;
    const walk::WalkResult result = searcher->walk({}, [&](std::uint64_t ticks) {
      verdict = searcher->search_aside(ticks, poll);
      return !verdict && (spent += cost * ticks) < end && poll(budget > 32 * kFirstPartTicks);
    });
    if (result.code || (verdict && verdict->code)) return Answer::kYes;
    return verdict || result.refutes_task() ? Answer::kNo : Answer::kUnknown;
  } catch (const InputError&) {
    return Answer::kUnknown;  // past the rank limit
  }
}

/// Each round has larger parts, more of them, and more work for each.
class PartSearch final : public walk::SideSearch {
 public:
  explicit PartSearch(const ModelledProblem& whole) : problem_(whole.problem()), control_(whole.control()) {}

  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    for (granted_ += ticks; spent_ + budget() <= granted_ && poll(false);) {
      if (waiting_.empty()) {
        begin_round();
        continue;
      }
      const VariableSet part = waiting_.back();
      waiting_.pop_back();
      const Answer answer = solve_part(problem_, part, control_, budget(), poll, spent_);
      if (answer == Answer::kNo) return walk::Verdict{std::nullopt, part, "a part"};
      if (answer == Answer::kYes) solved_.push_back(part);
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::uint64_t budget() const { return kFirstPartTicks << std::min(round_, 40); }

  void begin_round() {
    const int largest = std::min({kSmallestPart + round_, kMaxDenseVariables, problem_.size()});
    ++round_;
    spent_ += budget();
    for (const int size :
         std::set{std::min(kSmallestPart, largest), (kSmallestPart + largest) / 2, largest}) {
      std::size_t taken = 0;
      for (const VariableSet part : presolve::tight_subproblems(problem_, size, control_.limit_check())) {
        const auto holds_it = [&](VariableSet other) { return part.is_within(other); };
        if (std::ranges::any_of(solved_, holds_it) || std::ranges::count(waiting_, part) > 0) continue;
        if (++taken <= kPartsInFirstRound * round_) waiting_.push_back(part);
      }
    }
    std::ranges::reverse(waiting_);
  }

  const Problem& problem_;
  const RunControl& control_;
  int round_ = 0;
  /// The next is the last.
  std::vector<VariableSet> waiting_;
  std::vector<VariableSet> solved_;
  std::uint64_t granted_ = 0;
  std::uint64_t spent_ = 0;
};

}  // namespace

std::unique_ptr<walk::SideSearch> part_search(const ModelledProblem& whole) {
  return std::make_unique<PartSearch>(whole);
}

VariableSet shrunk_core(const Problem& problem, VariableSet core, const RunControl& control) {
  if (core.size() > kLargestPartToShrink) return core;
  std::uint64_t spent = 0;
  const walk::SidePoll poll = [&](bool /*is_long*/) { return control.stop() == Stop::kNone; };
  // The core is true as it stands, so a stop only ends the shrinking.
  std::ignore = run_until_stopped([&] {
    for (const int variable : core) {
      if (core.size() > 1 &&
          solve_part(problem, core.without(variable), control, kShrinkingTicks, poll, spent) == Answer::kNo)
        core.erase(variable);
    }
  });
  return core;
}

}  // namespace clrp::direct
