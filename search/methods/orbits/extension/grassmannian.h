// Numbers the subspaces of one dimension in GF(q)^ambient, with no table of them. A reduced echelon basis is
// a choice of pivot columns and of the entries that those leave free. Column by column from the left, either
// the column is the next pivot, or it holds a free entry for each row that has begun.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/rows.h"

namespace clrp::orbits {

template <class Rows>
class Grassmannian {
 public:
  using Row = typename Rows::Row;
  /// size() stops here, and then nothing else may be used.
  static constexpr std::uint64_t kTooMany = std::uint64_t{1} << 31;

  Grassmannian(const Rows& ops, int ambient, int dim)
      : ops_(ops), ambient_(ambient), dim_(dim), completions_((ambient + 1) * (dim + 2)) {
    completions(ambient, dim) = 1;
    for (int column = ambient - 1; column >= 0; --column) {
      std::uint64_t fillings = 1;
      for (int begun = 0; begun <= dim; ++begun, fillings = std::min(fillings * ops.order(), kTooMany)) {
        const std::uint64_t ways =
            completions(column + 1, begun + 1) + (fillings * completions(column + 1, begun));
        completions(column, begun) = static_cast<std::uint32_t>(std::min(ways, kTooMany));
      }
    }
  }

  [[nodiscard]] int dim() const { return dim_; }
  [[nodiscard]] std::uint32_t size() const { return completions_[0]; }

  void basis_at(std::uint32_t index, Row* rows) const {
    std::fill_n(rows, dim_, Row{});
    // The free entries are the low digits of the number that remains, which keeps every divisor q.
    for (int column = 0, begun = 0; column < ambient_; ++column) {
      const std::uint32_t as_pivot = completions(column + 1, begun + 1);
      if (index < as_pivot) {
        Rows::set(rows[begun++], column, 1);
        continue;
      }
      index -= as_pivot;
      for (int i = 0; i < begun; ++i, index /= ops_.order()) {
        Rows::set(rows[i], column, static_cast<Element>(index % ops_.order()));
      }
    }
  }

  /// `rows` is a reduced echelon basis, sorted by pivot.
  [[nodiscard]] std::uint32_t index_of(std::span<const Row> rows) const {
    std::uint32_t index = 0;
    for (int column = ambient_ - 1, begun = dim_; column >= 0; --column) {
      if (begun > 0 && Rows::lead(rows[begun - 1]) == column) {
        --begun;
        continue;
      }
      for (int i = begun - 1; i >= 0; --i) index = (index * ops_.order()) + Rows::get(rows[i], column);
      index += completions(column + 1, begun + 1);
    }
    return index;
  }

 private:
  /// The ways to fill the columns from this one on, when so many rows have begun.
  std::uint32_t& completions(int column, int begun) { return completions_[(column * (dim_ + 2)) + begun]; }
  [[nodiscard]] std::uint32_t completions(int column, int begun) const {
    return completions_[(column * (dim_ + 2)) + begun];
  }

  Rows ops_;
  int ambient_;
  int dim_;
  std::vector<std::uint32_t> completions_;
};

}  // namespace clrp::orbits
