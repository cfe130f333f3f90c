#include "search/methods/bounds/separator.h"

#include <oneapi/tbb/parallel_for.h>

#include <cassert>
#include <cmath>
#include <ranges>
#include <set>

#include "search/machinery/run/arena.h"
#include "search/methods/bounds/extension_program.h"
#include "search/methods/bounds/ingleton.h"

namespace clrp::bounds {
namespace {

constexpr std::size_t kIngletonCutsPerRound = 32;
/// It does not depend on the threads, so nor does the proof.
constexpr std::size_t kCandidatesPerStep = 8;
constexpr std::size_t kMostClosedSetsToExtend = 2500;
constexpr std::size_t kMostFlatsToPair = 512;
constexpr std::size_t kMostPairsToCombine = 96;
constexpr int kMostVariablesWithCopies = 13;
constexpr double kLeastInformation = 1e-4;

}  // namespace

bool cut_by_ingleton(RankProgram& main, std::span<const double> point, double tolerance,
                     const RunControl& control) {
  const int size = main.columns().premises().size();
  if (size > kMostIngletonVariables) return false;
  std::vector<double> ranks(std::size_t{1} << size);
  for (Subset set = 0; set < ranks.size(); ++set) ranks[set] = main.rank_at(point, set);
  bool has_added = false;
  for (const ProofStep& step : broken_ingleton(ranks, tolerance, kIngletonCutsPerRound, control))
    has_added = main.learn({step.inequality(size), {{step}}}) || has_added;
  return has_added;
}

Separator::Separator(RankProgram& main, std::vector<double> point, Rule strongest, const RunControl& control,
                     std::span<const Auxiliaries> favourites)
    : main_(&main),
      point_(std::move(point)),
      strongest_(strongest),
      control_(&control),
      size_(main.columns().premises().size()),
      favourites_(favourites.begin(), favourites.end()) {}

VariableSet Separator::flat_of(VariableSet set) const {
  const double rank = rank_of(set);
  VariableSet flat = set;
  for (const int variable : VariableSet::first(size_) - set) {
    if (rank_of(set.with(variable)) < rank + kLeastInformation) flat.insert(variable);
  }
  return flat;
}

void Separator::list_pairs() {
  const std::size_t count = std::min(flats_.size(), kMostFlatsToPair);
  std::vector<std::pair<std::size_t, std::size_t>> live;
  for (std::size_t j = 0; j < count; ++j) {
    control_->throw_if_stopped();
    for (std::size_t i = 0; i < j; ++i) {
      const VariableSet a = flats_[i].closed;
      const VariableSet b = flats_[j].closed;
      if (rank_of(a) + rank_of(b) - rank_of(a | b) - rank_of(a & b) > kLeastInformation)
        live.emplace_back(i, j);
    }
  }
  work_ += 100 * static_cast<double>(count * count);
  // Sets that share variables come after disjoint ones of their size.
  std::ranges::stable_sort(live, {}, [&](const auto& pair) {
    const VariableSet a = flats_[pair.first].generators;
    const VariableSet b = flats_[pair.second].generators;
    return std::pair(a.size() + b.size(), a.meets(b));
  });
  std::set<Auxiliaries::Pair> seen;
  const auto map_pair = [](const Auxiliaries::Pair& pair, const std::vector<int>& image) {
    return Auxiliaries::Pair(pair.first.mapped(image), pair.second.mapped(image));
  };
  for (const auto& [i, j] : live) {
    const std::size_t before = seen.size();
    walk_orbit(Auxiliaries::Pair(flats_[i].closed, flats_[j].closed), main_->columns().symmetries(), map_pair,
               [&](const Auxiliaries::Pair& pair) {
                 return seen.emplace(std::minmax(pair.first, pair.second)).second;
               });
    pairs_.emplace_back(flats_[i].generators, flats_[j].generators);
    pair_leaders_.push_back(seen.size() > before);
    if (pair_leaders_.back()) candidates_.push_back({{pairs_.back()}});
  }
}

void Separator::list_copies() {
  std::set<int> seen;
  for (const auto& flat : std::views::reverse(flats_)) {
    // Every polymatroid has a copy over one variable, and over all but one.
    const int copies = size_ - flat.closed.size();
    if (flat.closed.size() >= 2 && copies >= 2 && size_ + copies <= kMostVariablesWithCopies &&
        seen.insert(main_->column_of(flat.closed)).second)
      candidates_.push_back({{}, flat.closed});
  }
}

void Separator::list_two_intersections() {
  const std::size_t count = std::min(pairs_.size(), kMostPairsToCombine);
  for (std::size_t j = 0; j < count; ++j) {
    for (std::size_t i = 0; i < j; ++i) {
      if (pair_leaders_[i]) candidates_.push_back({{pairs_[i], pairs_[j]}});
    }
  }
}

void Separator::list_next_stage() {
  candidates_.clear();
  next_ = 0;
  if (std::exchange(stage_, Stage::kDone) == Stage::kTwoIntersections) return list_two_intersections();
  if (strongest_ != Rule::kCommonInformation && strongest_ != Rule::kCopy) return;
  RankColumns sets(main_->columns().premises(), VariableSet::first(size_), {}, {}, *control_);
  if (!sets.complete(kMostClosedSetsToExtend)) return;
  std::set<VariableSet> seen;
  closed_sets_ = sets.count(sets.depth());
  for (int column = 1; column < closed_sets_; ++column) {
    const VariableSet flat = flat_of(sets[column].closed);
    if (seen.insert(flat).second) flats_.push_back({flat, sets[column].generators});
  }
  if (strongest_ == Rule::kCopy) {
    list_copies();
  } else {
    list_pairs();
    stage_ = Stage::kTwoIntersections;
  }
  std::erase_if(candidates_,
                [&](const Auxiliaries& own) { return std::ranges::count(favourites_, own) > 0; });
  candidates_.insert(candidates_.begin(), favourites_.begin(), favourites_.end());
}

std::size_t Separator::candidates_in_step() const {
  return std::min(strongest_ == Rule::kCopy ? 2 : kCandidatesPerStep, candidates_.size() - next_);
}

Work Separator::expected_work() const {
  if (stage_ == Stage::kIngleton && covers(strongest_, Rule::kIngleton) && size_ <= kMostIngletonVariables)
    return work_of_ingleton(size_);
  Work work = 0;
  for (const Auxiliaries& auxiliaries : std::span(candidates_).subspan(next_, candidates_in_step()))
    work +=
        expected_work_on(std::min(std::ldexp(closed_sets_, auxiliaries.variables(size_).size() - 1), 6000.0));
  return work;
}

bool Separator::step(std::optional<double> value) {
  assert(main_->is_whole());
  if (stage_ == Stage::kIngleton) {
    work_ += expected_work();
    stage_ = Stage::kOneAuxiliary;
    return covers(strongest_, Rule::kIngleton) &&
           cut_by_ingleton(*main_, point_, kLeastInformation, *control_);
  }
  if (next_ == candidates_.size()) {
    if (stage_ != Stage::kDone) list_next_stage();
    return false;
  }

  struct Outcome {
    std::array<std::optional<Cut>, 2> cuts;
    Work work = 0;
  };
  std::vector<Outcome> outcomes(candidates_in_step());
  const RunControl alone = control_->aside();
  Arena(control_->thread_count()).run([&] {
    tbb::parallel_for(std::size_t{0}, outcomes.size(), [&](std::size_t i) {
      ExtensionProgram extension(*main_, candidates_[next_ + i], alone);
      outcomes[i].cuts[0] = extension.separate(point_);
      if (outcomes[i].cuts[0] && value) outcomes[i].cuts[1] = extension.best_cut(*value);
      outcomes[i].work = extension.work();
    });
  });
  for (Outcome& outcome : outcomes) {
    work_ += outcome.work;
    bool has_added = false;
    for (std::optional<Cut>& cut : outcome.cuts)
      has_added = (cut && main_->learn(std::move(*cut))) || has_added;
    if (has_added) successes_.push_back(candidates_[next_]);
    ++next_;
  }
  return !successes_.empty();
}

}  // namespace clrp::bounds
