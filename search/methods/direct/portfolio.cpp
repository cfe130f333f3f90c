#include "search/methods/direct/portfolio.h"

#include <list>

#include "clrp/error.h"
#include "core/algebra/coordinates.h"
#include "core/problem/code_check.h"
#include "search/methods/direct/subproblem_search.h"
#include "search/methods/presolve/reduction.h"
#include "search/methods/presolve/restrictions.h"

namespace clrp::direct {
namespace {

/// Sixteenths of the complete walk's work.
struct Shares {
  std::uint64_t restarts;
  std::uint64_t local;
  std::uint64_t restrictions;
  std::uint64_t parts;
};

/// On the sparse model, most answers come from the side searches.
constexpr Shares kSparseShares{40, 256, 128, 12};
/// Clause learning joins in once the easy questions are over, and takes most of the time on scalar codes.
constexpr std::uint64_t kTicksBeforeLearning = 2048;
constexpr std::uint64_t kScalarLearningShare = 3200;
constexpr std::uint64_t kVectorLearningShare = 48;
/// The dense searcher sets the share of its restarts itself.
constexpr Shares kDenseShares{16, 1, 2, 0};
/// Where no dimension is given, the dense model's intervals say little.
constexpr Shares kFreeDenseShares{16, 16, 48, 0};
/// The dense model settles most questions before this, and then needs no help.
constexpr std::uint64_t kDenseTicksAlone = std::uint64_t{1} << 16;
/// From here on the shares are an eighth, since only the complete walk gains from more threads and
/// checkpoints.
constexpr std::uint64_t kTicksOfFullShares = std::uint64_t{1} << 24;

bool has_free_dimensions(const Problem& problem) {
  return problem.ranks.empty() &&
         std::ranges::all_of(problem.code_class.dims, [](const DimSet& dims) { return dims.count() > 1; });
}

Shares shares_of(const ModelledProblem& problem) {
  if (problem.dense() == nullptr) return kSparseShares;
  return has_free_dimensions(problem.problem()) ? kFreeDenseShares : kDenseShares;
}

/// The side searches of one restriction.
class RestrictedSearch {
 public:
  RestrictedSearch(presolve::Restriction restriction, const ModelledProblem& whole)
      : restriction_(std::move(restriction)),
        modelled_(restriction_.problem, whole.control(), settings_of(whole)) {
    if (modelled_.is_refuted()) return;
    restarts_ = modelled_.make_searcher();
    local_ = modelled_.make_local_search();
    if (is_binary_scalar(restriction_.problem)) learning_ = modelled_.make_learning_search();
  }

  /// A verdict with no code is of the restriction alone.
  std::optional<walk::Verdict> search(std::uint64_t ticks, const walk::SidePoll& poll, const Field& field) {
    if (!restarts_) return walk::Verdict{};
    std::optional<walk::Verdict> verdict = local_ ? local_->search_aside(ticks / 2, poll) : std::nullopt;
    if (!verdict && learning_) verdict = learning_->search_aside(ticks, poll);
    if (!verdict) verdict = restarts_->search_aside(modelled_.dense() != nullptr ? ticks : ticks / 2, poll);
    if (verdict && verdict->code)
      verdict = {restriction_.lifted(in_standard_basis(*verdict->code), field), {}, restriction_.name};
    return verdict;
  }

 private:
  static DirectSettings settings_of(const ModelledProblem& whole) {
    DirectSettings settings = whole.settings();
    settings.seed = whole.next_seed();
    settings.known_code = nullptr;
    settings.restarts = true;

    settings.cache_bytes /= 16;
    return settings;
  }

  presolve::Restriction restriction_;
  ModelledProblem modelled_;
  std::unique_ptr<walk::SideSearch> restarts_;
  std::unique_ptr<walk::SideSearch> local_;
  std::unique_ptr<walk::SideSearch> learning_;
};

/// The restrictions that are not refuted take turns, and each gets half as much as the one before.
class RestrictionSearch final : public walk::SideSearch {
 public:
  explicit RestrictionSearch(const ModelledProblem& whole)
      : whole_(whole), waiting_(presolve::restrictions_of(whole.problem())) {
    std::ranges::reverse(waiting_);
  }

  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    credit_ += ticks;
    if (credit_ < kTicksPerTurn) return std::nullopt;
    const auto place = static_cast<std::size_t>(std::countr_zero(++turns_));
    while (running_.size() <= place && !waiting_.empty()) start_next();
    if (running_.empty()) return std::nullopt;
    const auto search = std::next(running_.begin(), static_cast<std::ptrdiff_t>(place % running_.size()));
    std::optional<walk::Verdict> verdict =
        search->search(std::exchange(credit_, 0), poll, *whole_.problem().field);
    if (!verdict) return std::nullopt;
    if (verdict->code && is_solution(whole_.problem(), *verdict->code)) return verdict;
    running_.erase(search);
    return std::nullopt;
  }

 private:
  static constexpr std::uint64_t kTicksPerTurn = 4096;

  void start_next() {
    try {
      running_.emplace_back(std::move(waiting_.back()), whole_);
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch)
      // It is past the rank limit, and the real problem may not be.
    }
    waiting_.pop_back();
  }

  const ModelledProblem& whole_;
  /// The next is the last.
  std::vector<presolve::Restriction> waiting_;
  std::list<RestrictedSearch> running_;
  std::uint64_t credit_ = 0;
  std::uint64_t turns_ = 0;
};

class Portfolio final : public walk::Searcher {
 public:
  explicit Portfolio(const ModelledProblem& problem)
      : problem_(problem), shares_(shares_of(problem)), main_(problem.make_searcher()) {}

  walk::WalkResult walk(const walk::Task& task, const walk::Poll& poll) override {
    return main_->walk(task, poll);
  }

  std::optional<walk::Verdict> search_aside(std::uint64_t ticks, const walk::SidePoll& poll) override {
    ticks_ += ticks;
    if (!has_side_searches_ && (problem_.dense() == nullptr || ticks_ * shares_.local >= kDenseTicksAlone))
      add_side_searches();
    if (!has_learning_ && ticks_ >= kTicksBeforeLearning) add_learning();
    const std::uint64_t sixteenths = ticks_ < kTicksOfFullShares ? 16 : 128;
    for (const auto& [share, search] : side_searches_) {
      if (std::optional<walk::Verdict> verdict = search->search_aside(ticks * share / sixteenths, poll))
        return verdict;
    }
    return main_->search_aside(problem_.dense() != nullptr ? ticks : ticks * shares_.restarts / sixteenths,
                               poll);
  }

  walk::Trail& trail() override { return main_->trail(); }
  [[nodiscard]] Stop gap() const override { return main_->gap(); }
  [[nodiscard]] int depth() const override { return main_->depth(); }
  [[nodiscard]] std::uint64_t nodes() const override { return main_->nodes(); }
  [[nodiscard]] std::uint64_t restarts() const override { return main_->restarts(); }

 private:
  void add_learning() {
    has_learning_ = true;
    if (!problem_.settings().restarts) return;
    if (std::unique_ptr<walk::SideSearch> learning = problem_.make_learning_search())
      side_searches_.emplace_back(
          is_binary_scalar(problem_.problem()) ? kScalarLearningShare : kVectorLearningShare,
          std::move(learning));
  }

  void add_side_searches() {
    has_side_searches_ = true;
    const DirectSettings& settings = problem_.settings();
    if (!settings.restarts || (problem_.dense() != nullptr && !settings.helps_dense)) return;
    if (settings.restrictions)
      side_searches_.emplace_back(shares_.restrictions, std::make_unique<RestrictionSearch>(problem_));
    if (std::unique_ptr<walk::SideSearch> local = problem_.make_local_search())
      side_searches_.emplace_back(shares_.local, std::move(local));
    if (settings.parts && shares_.parts > 0)
      side_searches_.emplace_back(shares_.parts, part_search(problem_));
  }

  const ModelledProblem& problem_;
  Shares shares_;
  std::unique_ptr<walk::Searcher> main_;
  std::vector<std::pair<std::uint64_t, std::unique_ptr<walk::SideSearch>>> side_searches_;
  bool has_side_searches_ = false;
  bool has_learning_ = false;
  std::uint64_t ticks_ = 0;
};

}  // namespace

std::unique_ptr<walk::Searcher> make_portfolio(const ModelledProblem& problem) {
  return std::make_unique<Portfolio>(problem);
}

}  // namespace clrp::direct
