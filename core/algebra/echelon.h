#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <span>

#include "core/algebra/rows.h"

namespace clrp {

/// A span that grows a row at a time, kept fully reduced. It lives on the stack and never allocates.
template <class Rows>
class Echelon {
 public:
  using Row = typename Rows::Row;

  // The arrays are read only below size_. Filling or copying all of them would cost more than most uses.
  // NOLINTBEGIN(modernize-use-equals-default)
  Echelon() {}
  Echelon(const Echelon& other) { *this = other; }
  // NOLINTEND(modernize-use-equals-default)

  Echelon& operator=(const Echelon& other) {
    if (this == &other) return *this;
    size_ = other.size_;
    for (int i = 0; i < size_; ++i) {
      rows_[i] = other.rows_[i];
      pivots_[i] = other.pivots_[i];
    }
    return *this;
  }

  [[nodiscard]] int dim() const { return size_; }
  [[nodiscard]] std::span<const Row> rows() const { return {rows_.data(), static_cast<std::size_t>(size_)}; }
  [[nodiscard]] int pivot(int row) const {
    assert(row >= 0 && row < size_);
    return pivots_[row];
  }
  void clear() { size_ = 0; }

  /// The one vector of `row` + span that is zero in every pivot column.
  [[nodiscard]] Row reduced(const Rows& ops, const Row& row) const {
    Row rest = row;
    for (int i = 0; i < size_; ++i) ops.add_multiple(rest, ops.negate(Rows::get(row, pivots_[i])), rows_[i]);
    return rest;
  }

  /// Returns whether the span grew.
  bool add(const Rows& ops, const Row& row) {
    const Row rest = reduced(ops, row);
    if (Rows::is_zero(rest)) return false;
    const int column = Rows::lead(rest);
    const Row added = ops.normalised(rest);
    for (int i = 0; i < size_; ++i)
      ops.add_multiple(rows_[i], ops.negate(Rows::get(rows_[i], column)), added);
    rows_[size_] = added;
    pivots_[size_++] = static_cast<std::uint8_t>(column);
    return true;
  }

  /// Orders the rows by pivot, after which equal spans have equal rows.
  void sort() {
    for (int i = 1; i < size_; ++i) {
      for (int j = i; j > 0 && pivots_[j] < pivots_[j - 1]; --j) {
        std::swap(pivots_[j], pivots_[j - 1]);
        std::swap(rows_[j], rows_[j - 1]);
      }
    }
  }

 private:
  std::array<Row, Rows::kMaxColumns> rows_;
  std::array<std::uint8_t, Rows::kMaxColumns> pivots_;
  int size_ = 0;
};

/// Finds the combinations of `matrix` that vanish, and destroys it. `basis` receives a basis of all
/// combinations that starts with a basis of those; their number is returned.
template <class Rows>
int left_kernel_first(const Rows& ops, std::span<typename Rows::Row> matrix, typename Rows::Row* basis) {
  assert(matrix.size() <= Rows::kMaxColumns);
  using Row = typename Rows::Row;
  const int count = static_cast<int>(matrix.size());
  std::array<Row, Rows::kMaxColumns> history;
  for (int i = 0; i < count; ++i) history[i] = Rows::unit(i);
  int kernel = 0;
  int complement = count;
  for (int i = 0; i < count; ++i) {
    if (Rows::is_zero(matrix[i])) {
      basis[kernel++] = history[i];
      continue;
    }
    basis[--complement] = Rows::unit(i);
    const int column = Rows::lead(matrix[i]);
    const Element scale = ops.negate(ops.invert(Rows::get(matrix[i], column)));
    const Row pivot = ops.scaled(scale, matrix[i]);
    const Row pivot_history = ops.scaled(scale, history[i]);
    for (int j = i + 1; j < count; ++j) {
      const Element factor = Rows::get(matrix[j], column);
      ops.add_multiple(matrix[j], factor, pivot);
      ops.add_multiple(history[j], factor, pivot_history);
    }
  }
  return kernel;
}

}  // namespace clrp
