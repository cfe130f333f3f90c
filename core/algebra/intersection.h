#pragma once

#include <cassert>

#include "core/algebra/echelon.h"

namespace clrp {

/// Independent rows, in no particular form. Like Echelon, it lives on the stack.
template <class Rows>
class Basis {
 public:
  using Row = typename Rows::Row;

  // NOLINTBEGIN(modernize-use-equals-default): the rows are read only below size_
  Basis() {}
  Basis(const Basis& other) { assign(other.rows()); }
  // NOLINTEND(modernize-use-equals-default)
  explicit Basis(std::span<const Row> rows) { assign(rows); }
  Basis& operator=(const Basis& other) {
    if (this != &other) assign(other.rows());
    return *this;
  }

  [[nodiscard]] int dim() const { return size_; }
  [[nodiscard]] std::span<const Row> rows() const { return {rows_.data(), static_cast<std::size_t>(size_)}; }
  void push_back(const Row& row) {
    assert(size_ < Rows::kMaxColumns);
    rows_[size_++] = row;
  }

 private:
  void assign(std::span<const Row> rows) {
    size_ = 0;
    for (const Row& row : rows) push_back(row);
  }

  std::array<Row, Rows::kMaxColumns> rows_;
  int size_ = 0;
};

template <class Rows>
[[nodiscard]] bool lies_in(const Rows& ops, std::span<const typename Rows::Row> rows,
                           const Echelon<Rows>& space) {
  for (const auto& row : rows) {
    if (!Rows::is_zero(space.reduced(ops, row))) return false;
  }
  return true;
}

/// Of the span of independent rows with a space: the combinations of the rows that vanish modulo it.
template <class Rows>
[[nodiscard]] Basis<Rows> intersection(const Rows& ops, std::span<const typename Rows::Row> rows,
                                       const Echelon<Rows>& space) {
  using Row = typename Rows::Row;
  struct Pivot {
    Row residue;
    Row vector;
    int column;
  };
  std::array<Pivot, Rows::kMaxColumns> pivots;
  int count = 0;
  Basis<Rows> inside;
  for (Row vector : rows) {
    Row residue = space.reduced(ops, vector);
    for (int p = 0; p < count; ++p) {
      const Element factor = ops.negate(Rows::get(residue, pivots[p].column));
      ops.add_multiple(residue, factor, pivots[p].residue);
      ops.add_multiple(vector, factor, pivots[p].vector);
    }
    if (Rows::is_zero(residue)) {
      inside.push_back(vector);
      continue;
    }
    const int column = Rows::lead(residue);
    const Element scale = ops.invert(Rows::get(residue, column));
    pivots[count++] = {ops.scaled(scale, residue), ops.scaled(scale, vector), column};
  }
  return inside;
}

}  // namespace clrp
