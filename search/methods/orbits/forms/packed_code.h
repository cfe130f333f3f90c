#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/rank_vector.h"
#include "core/algebra/subspace.h"
#include "core/base/limits.h"

namespace clrp::orbits {

/// A simple code: distinct non-zero subspaces that span GF(q)^rank. Each is a reduced echelon basis.
template <class Rows>
class PackedCode {
 public:
  using Row = typename Rows::Row;

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int rank() const { return ranks_[size_]; }
  [[nodiscard]] int rank_of_first(int count) const { return ranks_[count]; }
  [[nodiscard]] int dim(int i) const { return starts_[i + 1] - starts_[i]; }
  [[nodiscard]] std::span<const Row> basis(int i) const {
    return std::span(rows_).subspan(starts_[i], dim(i));
  }

  /// Adds the span of `inside`, which lies in the space so far, and of `outside` new unit vectors.
  void push(std::span<const Row> inside, int outside) {
    rows_.insert(rows_.end(), inside.begin(), inside.end());
    for (int i = 0; i < outside; ++i) rows_.push_back(Rows::unit(rank() + i));
    ranks_[size_ + 1] = static_cast<std::uint8_t>(rank() + outside);
    starts_[++size_] = static_cast<int>(rows_.size());
  }

  void truncate(int size) {
    size_ = size;
    rows_.resize(starts_[size]);
  }

  /// With no subspaces, in a space that those to come will span.
  void start_in(int rank) {
    truncate(0);
    ranks_[0] = static_cast<std::uint8_t>(rank);
  }

  /// The subspaces must be distinct, non-zero, and span their space.
  void assign(const Arrangement& arrangement) {
    truncate(0);
    for (const Subspace& subspace : arrangement) {
      for (int i = 0; i < subspace.dim(); ++i) rows_.push_back(subspace.row<Rows>(i));
      push({}, 0);
    }
    ranks_[size_] = static_cast<std::uint8_t>(arrangement.ambient());
  }

  void write_rank_vector(const Rows& ops, std::vector<std::uint8_t>& ranks) const {
    rank_subsets(ops.field(), rank(), rows_, std::span(starts_).first(size_ + 1), ranks);
  }

  [[nodiscard]] Arrangement arrangement(const Rows& ops) const {
    Arrangement result(ops.field(), rank());
    for (int i = 0; i < size_; ++i) {
      Echelon<Rows> span;
      for (const Row& row : basis(i)) span.add(ops, row);
      result.push_back(Subspace(ops, rank(), span));
    }
    return result;
  }

 private:
  int size_ = 0;
  std::array<int, kMaxVariables + 1> starts_{};
  /// Of the first i subspaces.
  std::array<std::uint8_t, kMaxVariables + 1> ranks_{};
  std::vector<Row> rows_;
};

/// v goes to (v with `frobenius` steps of the Frobenius automorphism applied) times `rows`.
template <class Rows>
struct SemilinearMap {
  using Row = typename Rows::Row;

  std::array<Row, Rows::kMaxColumns> rows;
  int frobenius = 0;

  [[nodiscard]] Row apply(const Rows& ops, Row vector) const {
    for (int i = 0; i < frobenius; ++i) vector = ops.conjugate(vector);
    return ops.combine(vector, rows.data());
  }
};

}  // namespace clrp::orbits
