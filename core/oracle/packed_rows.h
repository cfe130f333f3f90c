#pragma once

#include <span>
#include <vector>

#include "core/oracle/large_field.h"
#include "simd/aligned_bytes.h"

namespace clrp::oracle {

inline constexpr int kMaxColumns = 1024;

/// Entries row by row, in memory that it does not own.
struct MatrixView {
  int rows = 0;
  int columns = 0;
  std::span<const Entry> entries;

  [[nodiscard]] std::span<const Entry> row(int index) const {
    return entries.subspan(static_cast<std::size_t>(index) * columns, columns);
  }
};

/// Throws InputError, which names the matrix, unless the shape is within the limit and fits the entries.
void require_shape(const MatrixView& matrix, const char* name, int most_columns = kMaxColumns);
void require_columns(int columns, int most = kMaxColumns);

[[nodiscard]] std::vector<Entry> transposed_entries(const MatrixView& matrix);

/// A matrix as the row kernels want it, with a row of zeros after its last. The field must outlive it.
class PackedRows {
 public:
  /// All zero. Throws InputError if it needs 4 GiB.
  PackedRows(const LargeField& field, int rows, int columns);
  PackedRows(const LargeField& field, const MatrixView& matrix);

  [[nodiscard]] const LargeField& field() const { return *field_; }
  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] int columns() const { return columns_; }
  [[nodiscard]] int cells() const { return field_->cells_for(columns_); }
  [[nodiscard]] std::uint32_t stride() const { return stride_; }
  [[nodiscard]] std::uint32_t zero_offset() const { return stride_ * count_; }
  [[nodiscard]] std::byte* row(int index) const { return memory_.data() + (std::size_t{stride_} * index); }
  [[nodiscard]] simd::oracle::Rows view(int first, int count) const {
    return {row(first), stride_, count, cells()};
  }

  /// Whole rows, from `first` on. Throws InputError if an entry is no element.
  void write(int first, std::span<const Entry> entries);
  void copy_row(int to, const PackedRows& source, int from);
  void clear_row(int index);

  /// As simd::oracle::RowKernels::eliminate, on these rows.
  int eliminate(int first, int count, simd::oracle::Form form, int known = 0);
  /// Of a row that is not zero.
  [[nodiscard]] int leading_column(int index) const;
  [[nodiscard]] Entry entry(int index, int column) const;
  /// A row's entries from column `first` on.
  void read(int index, int first, Entry* out) const;
  [[nodiscard]] PackedRows with_columns(std::span<const int> columns) const;

 private:
  const LargeField* field_;
  int count_;
  int columns_;
  std::uint32_t stride_;
  simd::AlignedBytes memory_;
};

/// Packs `count` rows of `columns` cells that are each 0 or 1, and leaves each at a multiple of `stride`. It
/// reads up to 7 bytes past the cells.
void pack_bits(const std::byte* cells, std::size_t count, int columns, std::byte* rows, std::size_t stride);

}  // namespace clrp::oracle
