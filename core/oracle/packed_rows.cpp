#include "core/oracle/packed_rows.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string>

#include "clrp/error.h"

namespace clrp::oracle {
namespace {

void read_entries(const LargeField& field, const std::byte* row, int begin, int end, Entry* out) {
  const auto decode = [&]<class Cell>(const Cell* cells) {
    for (int j = begin; j < end; ++j) out[j - begin] = field.element_in(cells[j]);
  };
  if (field.has_bits()) {
    for (int j = begin; j < end; ++j) out[j - begin] = (static_cast<Entry>(row[j / 8]) >> (j % 8)) & 1;
  } else if (field.data().cell_bytes == 1) {
    decode(reinterpret_cast<const std::uint8_t*>(row));
  } else if (field.data().cell_bytes == 2) {
    decode(reinterpret_cast<const std::uint16_t*>(row));
  } else {
    decode(reinterpret_cast<const std::uint32_t*>(row));
  }
}

}  // namespace

void require_columns(int columns, int most) {
  if (columns < 0 || columns > most) {
    throw InputError("the length of a row is " + std::to_string(columns) + ", but the limit is from 0 to " +
                     std::to_string(most));
  }
}

void require_shape(const MatrixView& matrix, const char* name, int most_columns) {
  require_columns(matrix.columns, most_columns);
  if (matrix.rows < 0 || matrix.entries.size() != static_cast<std::size_t>(matrix.rows) * matrix.columns) {
    throw InputError(std::string(name) + " has " + std::to_string(matrix.entries.size()) + " entries, not " +
                     std::to_string(matrix.rows) + " rows of " + std::to_string(matrix.columns));
  }
}

std::vector<Entry> transposed_entries(const MatrixView& matrix) {
  std::vector<Entry> entries(matrix.entries.size());
  for (std::size_t i = 0, rows = matrix.rows, columns = matrix.columns; i < rows; ++i) {
    for (std::size_t j = 0; j < columns; ++j) entries[(j * rows) + i] = matrix.entries[(i * columns) + j];
  }
  return entries;
}

void pack_bits(const std::byte* cells, std::size_t count, int columns, std::byte* rows, std::size_t stride) {
  static_assert(std::endian::native == std::endian::little);
  for (; count > 0; --count, cells += columns, rows += stride) {
    for (int first = 0; first < columns; first += 8) {
      std::uint64_t eight = 0;
      std::memcpy(&eight, cells + first, sizeof eight);
      // The product brings bit 8 i to bit 56 + i, and no two of its terms meet.
      const std::uint64_t bits = ((eight & 0x0101010101010101) * 0x0102040810204080) >> 56;
      rows[first / 8] = static_cast<std::byte>(bits & ((1U << std::min(8, columns - first)) - 1));
    }
  }
}

PackedRows::PackedRows(const LargeField& field, int rows, int columns)
    : field_(&field),
      count_(rows),
      columns_(columns),
      stride_(static_cast<std::uint32_t>(field.stride_for(columns))) {
  const std::size_t bytes = (static_cast<std::size_t>(rows) + 1) * stride_;
  if (bytes > UINT32_MAX) throw InputError("the matrix is too large: the limit is 4 GiB");
  memory_ = simd::AlignedBytes::zeros(bytes);
}

PackedRows::PackedRows(const LargeField& field, const MatrixView& matrix)
    : PackedRows(field, matrix.rows, matrix.columns) {
  write(0, matrix.entries);
}

void PackedRows::write(int first, std::span<const Entry> entries) {
  // Short rows are encoded together, so that the vectors are full.
  constexpr std::size_t kStagedEntries = 1024;
  alignas(simd::kCellBytes) std::array<std::byte, (kStagedEntries + 2) * sizeof(Entry)> staged;
  const std::size_t columns = columns_;
  const std::size_t row_bytes = columns * field_->data().cell_bytes;
  std::byte* out = row(first);
  while (!entries.empty() && columns <= kStagedEntries) {
    const std::size_t rows = std::min(kStagedEntries, entries.size()) / columns;
    field_->encode(entries.first(rows * columns), staged.data());
    if (field_->has_bits()) {
      std::memset(&staged[rows * columns], 0, 8);
      pack_bits(staged.data(), rows, columns_, out, stride_);
    } else {
      for (std::size_t i = 0; i < rows; ++i)
        std::memcpy(out + (i * stride_), &staged[i * row_bytes], row_bytes);
    }
    entries = entries.subspan(rows * columns);
    out += rows * stride_;
  }
  std::vector<std::byte> bits(entries.empty() || !field_->has_bits() ? 0 : columns + 8);
  for (; !entries.empty(); entries = entries.subspan(columns), out += stride_) {
    field_->encode(entries.first(columns), bits.empty() ? out : bits.data());
    if (!bits.empty()) pack_bits(bits.data(), 1, columns_, out, stride_);
  }
}

void PackedRows::copy_row(int to, const PackedRows& source, int from) {
  std::memmove(row(to), source.row(from), stride_);
}

void PackedRows::clear_row(int index) { std::memset(row(index), 0, stride_); }

int PackedRows::eliminate(int first, int count, simd::oracle::Form form, int known) {
  return field_->row_kernels().eliminate(field_->data(), view(first, count), known, form);
}

int PackedRows::leading_column(int index) const {
  const std::byte* const begin = row(index);
  const std::byte* const found =
      std::find_if(begin, begin + stride_, [](std::byte b) { return b != std::byte{0}; });
  const auto place = static_cast<int>(found - begin);
  return field_->has_bits() ? (8 * place) + std::countr_zero(static_cast<unsigned>(*found))
                            : place / field_->data().cell_bytes;
}

Entry PackedRows::entry(int index, int column) const {
  Entry value = 0;
  read_entries(*field_, row(index), column, column + 1, &value);
  return value;
}

void PackedRows::read(int index, int first, Entry* out) const {
  read_entries(*field_, row(index), first, columns_, out);
}

PackedRows PackedRows::with_columns(std::span<const int> columns) const {
  PackedRows narrower(*field_, count_, static_cast<int>(columns.size()));
  std::vector<Entry> entries(columns.size());
  for (int i = 0; i < count_; ++i) {
    std::ranges::transform(columns, entries.begin(), [&](int column) { return entry(i, column); });
    narrower.write(i, entries);
  }
  return narrower;
}

}  // namespace clrp::oracle
