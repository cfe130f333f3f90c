#pragma once

#include <bitset>
#include <compare>
#include <cstdint>
#include <vector>

#include "core/field.h"
#include "core/limits.h"
#include "core/subset.h"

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

/// The dimensions that one subspace may have.
using DimSet = std::bitset<kMaxRank + 1>;

[[nodiscard]] DimSet dims_between(int low, int high);
/// The least and the greatest member; low > high if there is none.
[[nodiscard]] Range extent(const DimSet& dims);

/// The paper's class tuple, with the singleton ranks given for each variable.
struct CodeClass {
  std::vector<DimSet> dims;
  /// The dimension that the code spans.
  Range rank;
  /// The number of distinct non-zero subspaces.
  Range simple_size;
};

/// All that a search sees of a question.
struct Problem {
  const Field* field = nullptr;
  std::vector<Arrow> arrows;
  std::vector<Constraint> constraints;
  /// Empty, or the rank of every subset: a polymatroid, indexed by bit mask.
  std::vector<std::uint8_t> ranks;
  CodeClass code_class;

  [[nodiscard]] int size() const { return static_cast<int>(code_class.dims.size()); }
  [[nodiscard]] Subset all() const { return first_n(size()); }
};

/// Everything that `set` determines through the arrows.
[[nodiscard]] Subset closure(const std::vector<Arrow>& arrows, Subset set);

}  // namespace clrp
