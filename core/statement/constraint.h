#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "core/base/subset.h"

namespace clrp {

/// `to` is a function of `from`: adding it leaves the rank unchanged.
struct Arrow {
  Subset from = 0;
  Subset to = 0;

  friend bool operator==(const Arrow&, const Arrow&) = default;
};

struct Term {
  Subset set = 0;
  std::int64_t coefficient = 0;

  friend auto operator<=>(const Term&, const Term&) = default;
};

/// low <= the sum of coefficient * rank(set) <= high.
struct Constraint {
  /// Stands for "no bound". No sum comes near it, and the difference of two still fits.
  static constexpr std::int64_t kUnbounded = std::int64_t{1} << 61;

  std::vector<Term> terms;
  std::int64_t low = 0;
  std::int64_t high = 0;

  /// Sorts the terms by set and merges them. Drops zero terms, and those of the empty set.
  void simplify();

  template <class RankOf>
  [[nodiscard]] std::int64_t value(RankOf rank_of) const {
    std::int64_t sum = 0;
    for (const Term& term : terms) sum += term.coefficient * rank_of(term.set);
    return sum;
  }

  [[nodiscard]] bool allows(std::int64_t sum) const { return low <= sum && sum <= high; }

  friend auto operator<=>(const Constraint&, const Constraint&) = default;
};

struct Range {
  int low = 0;
  int high = 0;

  [[nodiscard]] bool contains(int value) const { return low <= value && value <= high; }
  friend bool operator==(const Range&, const Range&) = default;
};

/// Everything that `set` determines through the arrows.
[[nodiscard]] Subset closure(const std::vector<Arrow>& arrows, Subset set);

}  // namespace clrp
