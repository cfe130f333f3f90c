#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <span>
#include <vector>

namespace clrp::lp {

struct Entry {
  int column = 0;
  std::int64_t coefficient = 0;

  friend auto operator<=>(const Entry&, const Entry&) = default;
};

using SparseRow = std::vector<Entry>;

/// Sorts the entries by column and merges them. Drops zeros, and those of a negative column.
void simplify(SparseRow& row);

/// In absolute value, and at least 1.
[[nodiscard]] double largest_coefficient(std::span<const Entry> row);

/// Minimises objective . x, over free columns, where row . x >= bound for each row. Rows are simplified.
class Program {
 public:
  explicit Program(int columns, SparseRow objective = {{0, 1}})
      : columns_(columns), objective_(std::move(objective)) {}

  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] int rows() const { return static_cast<int>(bounds_.size()); }
  [[nodiscard]] const SparseRow& objective() const { return objective_; }
  [[nodiscard]] std::span<const Entry> row(int index) const {
    return {entries_.data() + starts_[index], entries_.data() + starts_[index + 1]};
  }
  [[nodiscard]] double bound(int index) const { return bounds_[index]; }

  /// These two return the number of the first new one.
  int add_row(std::span<const Entry> row, double bound);
  int add_columns(int count) { return (columns_ += count) - count; }
  void set_bound(int index, double bound) { bounds_[index] = bound; }

 private:
  int columns_;
  SparseRow objective_;
  std::vector<Entry> entries_;
  std::vector<std::size_t> starts_{0};
  std::vector<double> bounds_;
};

/// Positive, by row. Their combination of the rows is the objective, so that of the bounds is a lower bound.
using Multipliers = std::map<int, mpq_class>;

}  // namespace clrp::lp
