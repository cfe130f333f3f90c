#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/oracle/packed_rows.h"

namespace clrp::oracle {

inline constexpr int kMaxSubspaces = 1024;

/// Subspace i is bit i % 64 of word i / 64.
using WideMask = std::array<std::uint64_t, 2>;

/// Subspaces of one space, and the ranks of their sums. It is immutable. A bad argument throws InputError
/// before anything is written.
class SubspaceList {
 public:
  /// Subspace i is spanned by the next row_counts[i] rows.
  SubspaceList(SharedField field, int columns, std::span<const int> row_counts,
               std::span<const Entry> entries);
  /// A subspace for each column.
  [[nodiscard]] static SubspaceList of_columns(SharedField field, const MatrixView& matrix);

  [[nodiscard]] const SharedField& field() const { return field_; }
  [[nodiscard]] int size() const { return static_cast<int>(dims_.size()); }
  [[nodiscard]] int dim(int subspace) const { return dims_[subspace]; }
  /// Whether the rows that it was given were independent.
  [[nodiscard]] bool was_basis(int subspace) const { return was_basis_[subspace]; }
  [[nodiscard]] int total_rank() const { return rows_.columns(); }
  /// Their bases, in coordinates of their sum. A zero subspace has one row of zeros.
  [[nodiscard]] const PackedRows& rows() const { return rows_; }
  [[nodiscard]] std::span<const int> starts() const { return starts_; }

  [[nodiscard]] int rank(std::span<const int> members) const;
  [[nodiscard]] int rank(const WideMask& subset) const;

  /// `members` has `size` of them for each rank.
  void ranks(int size, std::span<const int> members, std::span<std::uint16_t> out) const;
  void ranks(std::span<const std::uint32_t> subsets, std::span<std::uint8_t> out) const;
  void ranks(std::span<const WideMask> subsets, std::span<std::uint8_t> out) const;

 private:
  void keep_bases(std::span<const int> row_counts, std::span<const Entry> entries);
  void drop_dependent_columns();

  void require_known(const WideMask& subset) const;
  void require_known(std::span<const int> members) const;
  void require_byte_ranks() const;
  template <class Subset>
  [[nodiscard]] int lone_rank(const Subset& subset) const;
  template <class Subset>
  [[nodiscard]] int rank_of_many(const Subset& subset) const;
  [[nodiscard]] int list_rows(std::span<const int> members, std::uint32_t* offsets, int most) const;
  [[nodiscard]] int list_rows(const WideMask& subset, std::uint32_t* offsets, int most) const;
  template <class SubsetAt, class Rank>
  void rank_all(const SubsetAt& subset_at, std::span<Rank> out) const;

  SharedField field_;
  PackedRows rows_;
  std::vector<int> starts_{0};
  std::vector<int> dims_;
  std::vector<bool> was_basis_;
  int most_rows_ = 1;
  WideMask unknown_{};
};

}  // namespace clrp::oracle
