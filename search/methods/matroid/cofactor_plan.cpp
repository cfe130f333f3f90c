#include "search/methods/matroid/cofactor_plan.h"

#include <array>

#include "core/base/combinations.h"

namespace clrp::matroid {
namespace {

std::uint32_t colex_number(VariableSet set) {
  static const auto binomials = [] {
    std::vector<std::array<std::uint32_t, 66>> table(128);
    for (int n = 0; n < 128; ++n) {
      table[n][0] = 1;
      // Large entries wrap around, and are never used.
      for (int k = 1; n > 0 && k < 66; ++k) table[n][k] = table[n - 1][k - 1] + table[n - 1][k];
    }
    return table;
  }();
  std::uint32_t number = 0;
  for (int place = 0; const int member : set) number += binomials[member][++place];
  return number;
}

}  // namespace

std::size_t CofactorPlan::cover(int columns) {
  const auto add = [&](VariableSet set) {
    for (const int column : set) columns_.push_back(static_cast<std::uint8_t>(column));
    for (const int row : VariableSet::first(rank_) - set)
      terms_.push_back((colex_number(set.with(row)) << 8) | (2 * row) |
                       ((set - VariableSet::first(row)).size() & 1));
    first_terms_.push_back(static_cast<std::uint32_t>(terms_.size()));
    return false;
  };
  for (int next = rank_ + static_cast<int>(counts_.size()); next <= columns; ++next) {
    if (next == rank_) {
      any_subset(VariableSet::first(rank_), rank_ - 1, add);
    } else if (rank_ > 1) {
      any_subset(VariableSet::first(next - 1), rank_ - 2, add, VariableSet::of(next - 1));
    }
    counts_.push_back(size());
  }
  return counts_[columns - rank_];
}

}  // namespace clrp::matroid
