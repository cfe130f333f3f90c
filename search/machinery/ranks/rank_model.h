#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/problem/problem.h"
#include "search/machinery/ranks/closed_sets.h"

namespace clrp {

/// What is known of one rank: every solution in question has it within these bounds.
struct Interval {
  std::int16_t low = 0;
  std::int16_t high = 0;

  [[nodiscard]] int width() const { return high - low; }
  friend bool operator==(const Interval&, const Interval&) = default;
};

/// An interval for each closed set.
using Intervals = std::vector<Interval>;

/// Lists of numbers, one for each closed set, in one array.
class Adjacency {
 public:
  /// `for_each_pair(add)` calls add(list, item) for every item, and is itself called twice.
  template <class ForEachPair>
  void build(std::size_t lists, ForEachPair for_each_pair) {
    starts_.assign(lists + 2, 0);
    for_each_pair([&](std::uint32_t list, std::uint32_t /*item*/) { ++starts_[list + 2]; });
    for (std::size_t list = 2; list < starts_.size(); ++list) starts_[list] += starts_[list - 1];
    items_.resize(starts_.back());
    for_each_pair([&](std::uint32_t list, std::uint32_t item) { items_[starts_[list + 1]++] = item; });
  }

  [[nodiscard]] std::span<const std::uint32_t> operator[](std::size_t list) const {
    return std::span(items_).subspan(starts_[list], starts_[list + 1] - starts_[list]);
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<std::uint32_t> items_;
};

/// A problem restated over its closed sets. Immutable, so threads share it.
class RankModel {
 public:
  /// Throws InputError past the limit on variables.
  explicit RankModel(const Problem& problem, const LimitCheck& check = {});

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const ClosedSets& sets() const { return sets_; }

  /// Every rank is given, so there is nothing to infer, and below() and watchers() do not exist.
  [[nodiscard]] bool is_rank_vector() const { return !problem_->ranks.empty(); }

  /// Sorted and distinct, with a closed set in every term.
  [[nodiscard]] const std::vector<Constraint>& constraints() const { return constraints_; }
  /// The constraint with each set replaced by its closure, in the form that constraints() uses.
  [[nodiscard]] Constraint closed(Constraint constraint) const;

  /// The closed sets that reach this one by adding a variable.
  [[nodiscard]] std::span<const ClosedSets::Id> below(ClosedSets::Id id) const { return below_[id]; }
  /// The constraints that mention this closed set.
  [[nodiscard]] std::span<const std::uint32_t> watchers(ClosedSets::Id id) const { return watchers_[id]; }

 private:
  const Problem* problem_;
  ClosedSets sets_;
  std::vector<Constraint> constraints_;
  Adjacency below_;
  Adjacency watchers_;
};

}  // namespace clrp
