#include "search/methods/direct/sparse/sparse_searcher.h"

#include "search/machinery/walk/restarts.h"
#include "search/methods/direct/sparse/local_search.h"
#include "search/methods/direct/sparse/sparse_walker.h"
#include "search/methods/presolve/fixed_variables.h"

namespace clrp::direct {
namespace {

/// For each variable, in the shortest restart.
constexpr Work kRestartWork = 4e4;
constexpr Work kLongRestartWork = 13e6;
constexpr Work kLocalWorkPerPoll = 2e5;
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

  std::unique_ptr<Method> make_restarts(walk::Referee& referee) override {
    return std::make_unique<walk::Restarts>(
        kRestartWork * model_.size(), referee, [&](std::uint64_t number, Work budget) {
          restarts_ = number;
          walk::WalkResult result = restarter_.walk({}, mix(seed_, number), true,
                                                    walk::poll_within(budget, kLongRestartWork, referee));
          if (result.code)
            referee.settle({std::move(result.code), {}, "restarts"});
          else if (result.refutes_task())
            referee.settle({std::nullopt, core_of(restarter_), "restarts"});
        });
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
  std::uint64_t restarts_ = 0;
};

template <class Rows>
class LocalSideSearch final : public Method {
 public:
  LocalSideSearch(const SparseModel& model, const Rows& ops, std::uint64_t seed, walk::Referee& referee)
      : search_(model, ops, seed), referee_(referee) {}

  Work advance(Work credit) override {
    Work spent = 0;
    while (spent + kLocalWorkPerPoll <= credit && referee_.may_continue(false)) {
      if (std::optional<Arrangement> code = search_.run(kLocalWorkPerPoll, spent))
        referee_.settle({std::move(code), {}, "local search"});
    }
    return spent;
  }

 private:
  LocalSearch<Rows> search_;
  walk::Referee& referee_;
};

}  // namespace

std::unique_ptr<walk::Searcher> sparse_searcher(const SparseModel& model, const DirectSettings& settings,
                                                std::uint64_t seed) {
  return with_rows(*model.problem().field,
                   [&]<class Rows>(const Rows& ops) -> std::unique_ptr<walk::Searcher> {
                     return std::make_unique<SparseSearcher<Rows>>(model, ops, settings, seed);
                   });
}

std::unique_ptr<Method> local_search(const SparseModel& model, std::uint64_t seed, walk::Referee& referee) {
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
  return with_rows(*model.problem().field, [&]<class Rows>(const Rows& ops) -> std::unique_ptr<Method> {
    return std::make_unique<LocalSideSearch<Rows>>(model, ops, seed, referee);
  });
}

}  // namespace clrp::direct
