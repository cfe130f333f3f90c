#include "search/methods/direct/restriction_search.h"

#include <list>

#include "core/algebra/coordinates.h"
#include "core/problem/code_check.h"
#include "search/methods/presolve/restrictions.h"

namespace clrp::direct {
namespace {

constexpr Work kLeastTurnOfRestriction = 8e5;

DirectSettings restricted_settings(const ModelledProblem& whole) {
  DirectSettings settings = whole.settings();
  settings.seed = whole.next_seed();
  settings.known_code = nullptr;
  settings.cache_bytes /= 16;
  return settings;
}

/// One restriction with its side searches, whose verdict is of it alone.
class RunningRestriction final : private walk::Referee {
 public:
  RunningRestriction(presolve::Restriction restriction, const ModelledProblem& whole, walk::Referee& referee)
      : restriction_(std::move(restriction)),
        whole_(whole.problem()),
        referee_(referee),
        modelled_(restriction_.problem, whole.control(), restricted_settings(whole)),
        is_settled_(modelled_.is_refuted()),
        searcher_(is_settled_ ? nullptr : modelled_.make_searcher()),
        sides_(nullptr, [this] { return is_settled_; }) {
    walk::Referee& own = *this;
    sides_.add(shares::kRestrictedLocalSearch, [&] { return modelled_.make_local_search(own); });
    if (is_binary_scalar(restriction_.problem))
      sides_.add(shares::kRestrictedLearning, [&] { return modelled_.make_learning_search(own); });
    sides_.add(shares::kRestrictedRestarts, [&] { return searcher_->make_restarts(own); });
  }

  Work advance(Work work) { return sides_.advance(work); }
  [[nodiscard]] bool is_settled() const { return is_settled_; }

 private:
  bool may_continue(bool is_long) override { return !is_settled_ && referee_.may_continue(is_long); }

  void settle(walk::Verdict verdict) override {
    is_settled_ = true;
    if (!verdict.code) return;
    Arrangement code = restriction_.lifted(in_standard_basis(*verdict.code), *whole_.field);
    if (is_solution(whole_, code)) referee_.settle({std::move(code), {}, restriction_.name});
  }

  presolve::Restriction restriction_;
  const Problem& whole_;
  walk::Referee& referee_;
  ModelledProblem modelled_;
  bool is_settled_;
  std::unique_ptr<walk::Searcher> searcher_;
  Scheduler sides_;
};

/// The restrictions that are not settled take turns, and each gets half as much as the one before.
class RestrictionSearch final : public Method {
 public:
  RestrictionSearch(const ModelledProblem& whole, walk::Referee& referee)
      : whole_(whole), referee_(referee), waiting_(presolve::restrictions_of(whole.problem())) {
    std::ranges::reverse(waiting_);
  }

  Work advance(Work credit) override {
    if (credit < kLeastTurnOfRestriction) return 0;
    const auto place = static_cast<std::size_t>(std::countr_zero(++turns_));
    while (running_.size() <= place && !waiting_.empty()) start_next();
    if (running_.empty()) return 0;
    const auto chosen = std::next(running_.begin(), static_cast<std::ptrdiff_t>(place % running_.size()));
    const Work spent = chosen->advance(credit);
    if (chosen->is_settled()) running_.erase(chosen);
    return spent;
  }

  [[nodiscard]] bool is_exhausted() const override { return running_.empty() && waiting_.empty(); }

 private:
  void start_next() {
    try {
      running_.emplace_back(std::move(waiting_.back()), whole_, referee_);
    } catch (const RankLimitError&) {  // NOLINT(bugprone-empty-catch): the real problem may be within it
    }
    waiting_.pop_back();
  }

  const ModelledProblem& whole_;
  walk::Referee& referee_;
  /// The next is the last.
  std::vector<presolve::Restriction> waiting_;
  std::list<RunningRestriction> running_;
  std::uint64_t turns_ = 0;
};

}  // namespace

std::unique_ptr<Method> restriction_search(const ModelledProblem& whole, walk::Referee& referee) {
  return std::make_unique<RestrictionSearch>(whole, referee);
}

}  // namespace clrp::direct
