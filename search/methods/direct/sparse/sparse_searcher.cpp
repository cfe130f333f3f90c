#include "search/methods/direct/sparse/sparse_searcher.h"

#include "search/methods/direct/sparse/local_search.h"
#include "search/methods/direct/sparse/sparse_walker.h"
#include "search/methods/presolve/fixed_variables.h"

namespace clrp::direct {
namespace {

/// For each variable, in the shortest restart.
constexpr std::uint64_t kRestartTicks = 200;
constexpr std::uint64_t kLongRestartTicks = std::uint64_t{1} << 16;
constexpr std::uint64_t kLocalTicksPerPoll = 1024;
constexpr std::size_t kMostLaneRows = std::size_t{1} << 20;
constexpr std::size_t kMostArrowsOfOneVariable = 4096;

template <class Rows>
class SparseSearcher final : public walk::Searcher {
 public:
  SparseSearcher(const SparseModel& model, const Rows& ops, const DirectSettings& settings,
                 std::uint64_t seed)
      : model_(model),
        settings_(settings),
        seed_(seed),
        activity_(model.size()),
        complete_(model, ops, settings, activity_),
        restarter_(model, ops, settings, activity_) {}

  walk::WalkResult walk(const walk::Task& task, const walk::Poll& poll) override {
    walk::WalkResult result = complete_.walk(task, settings_.seed, false, poll);
    if (result.refutes_task() && complete_.has_proved_failure()) result.core = core_of(complete_);
    return result;
  }

  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    if (!settings_.restarts) return std::nullopt;
    credit_ += ticks;
    for (bool is_halted = false; !is_halted;) {
      const std::uint64_t budget = kRestartTicks * model_.size() * walk::luby(restarts_ + 1);
      if (credit_ < budget) break;
      credit_ -= budget;
      std::uint64_t spent = 0;
      walk::WalkResult result = restarter_.walk({}, mix(seed_, ++restarts_), true, [&](std::uint64_t more) {
        is_halted = !poll((spent += more) >= kLongRestartTicks);
        return !is_halted && spent < budget;
      });
      if (result.code) return walk::Verdict{std::move(result.code), {}, "restarts"};
      if (result.refutes_task()) return walk::Verdict{std::nullopt, core_of(restarter_), "restarts"};
    }
    return std::nullopt;
  }

  walk::Trail& trail() override { return complete_.trail(); }
  [[nodiscard]] Stop gap() const override { return complete_.gap(); }
  [[nodiscard]] int depth() const override { return complete_.depth(); }
  [[nodiscard]] std::uint64_t nodes() const override { return complete_.nodes() + restarter_.nodes(); }
  [[nodiscard]] std::uint64_t restarts() const override { return restarts_; }

 private:
  /// The walk has used the fixed variables, and the bound on the rank, without naming them.
  [[nodiscard]] VariableSet core_of(const SparseWalker<Rows>& walker) const {
    return presolve::spans_all(model_.problem(), model_.fixed()) ? walker.core() | model_.fixed()
                                                                 : model_.problem().variables();
  }

  const SparseModel& model_;
  const DirectSettings& settings_;
  std::uint64_t seed_;
  std::vector<double> activity_;
  SparseWalker<Rows> complete_;
  SparseWalker<Rows> restarter_;
  std::uint64_t credit_ = 0;
  std::uint64_t restarts_ = 0;
};

template <class Rows>
class LocalSideSearch final : public walk::SideSearch {
 public:
  LocalSideSearch(const SparseModel& model, const Rows& ops, std::uint64_t seed)
      : search_(model, ops, seed) {}

  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    for (granted_ += ticks; spent_ + kLocalTicksPerPoll <= granted_ && poll(false);) {
      if (std::optional<Arrangement> code = search_.run(kLocalTicksPerPoll, spent_))
        return walk::Verdict{std::move(code), {}, "local search"};
    }
    return std::nullopt;
  }

 private:
  LocalSearch<Rows> search_;
  std::uint64_t granted_ = 0;
  std::uint64_t spent_ = 0;
};

}  // namespace

std::unique_ptr<walk::Searcher> sparse_searcher(const SparseModel& model, const DirectSettings& settings,
                                                std::uint64_t seed) {
  return with_rows(*model.problem().field,
                   [&]<class Rows>(const Rows& ops) -> std::unique_ptr<walk::Searcher> {
                     return std::make_unique<SparseSearcher<Rows>>(model, ops, settings, seed);
                   });
}

std::unique_ptr<walk::SideSearch> local_search(const SparseModel& model, std::uint64_t seed) {
  int fixed_rank = 0;
  for (int i = 0; i < model.size(); ++i) {
    const SparseModel::Variable& variable = model.variable(i);
    fixed_rank += model.fixed().contains(i) ? variable.dims.low : 0;
    if (variable.dims.low > std::min(variable.dims.high, model.columns()) ||
        variable.feeds.size() + variable.follows.size() > kMostArrowsOfOneVariable)
      return nullptr;
  }
  if (std::max(fixed_rank, model.problem().code_class.rank.low) > model.columns() ||
      SetRanks::rows_needed(model) > kMostLaneRows)
    return nullptr;
  return with_rows(*model.problem().field,
                   [&]<class Rows>(const Rows& ops) -> std::unique_ptr<walk::SideSearch> {
                     return std::make_unique<LocalSideSearch<Rows>>(model, ops, seed);
                   });
}

}  // namespace clrp::direct
