#include "simd/lane_batch.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <new>

namespace clrp::simd {
namespace {

template <class Visit>
void with_word_type(int word_bytes, Visit visit) {
  switch (word_bytes) {
    case 1:
      return visit(std::uint8_t{});
    case 2:
      return visit(std::uint16_t{});
    case 4:
      return visit(std::uint32_t{});
    default:
      return visit(std::uint64_t{});
  }
}

template <class Word>
Word load_cell(const std::byte* row, std::size_t cell) {
  Word word;
  std::memcpy(&word, row + (cell * kCellBytes), sizeof word);
  return word;
}

template <class Word>
void store_cell(std::uint64_t value, std::byte* row, std::size_t cell) {
  const auto word = static_cast<Word>(value);
  std::memcpy(row + (cell * kCellBytes), &word, sizeof word);
}

constexpr std::uint64_t kBitOfEachByte = 0x0101'0101'0101'0101;

/// Bit i of an 8-bit number becomes byte i: 0b101 gives 0x010001.
std::uint64_t spread_bits(std::uint64_t bits) {
  const std::uint64_t isolated = (bits * kBitOfEachByte) & 0x8040'2010'0804'0201;
  return ((isolated + (0x7F * kBitOfEachByte)) >> 7) & kBitOfEachByte;
}

/// The reverse: the product gathers the low bit of each byte in its top byte.
std::uint64_t gather_bits(std::uint64_t bytes) {
  return ((bytes & kBitOfEachByte) * 0x0102'0408'1020'4080) >> 56;
}

/// Bit b of each byte of some words.
template <std::size_t kWords>
std::uint64_t plane_of(const std::array<std::uint64_t, kWords>& words, int b, std::size_t used = kWords) {
  std::uint64_t plane = 0;
  for (std::size_t i = 0; i < std::min(used, kWords); ++i) plane |= gather_bits(words[i] >> b) << (8 * i);
  return plane;
}

using ByteRowWords = std::array<std::uint64_t, 4>;

template <class Word>
ByteRow read_planes(const std::byte* row, int planes) {
  ByteRowWords words{};
  for (int b = 0; b < planes; ++b) {
    const std::uint64_t plane{load_cell<Word>(row, b)};
    for (std::size_t i = 0; i < std::min(sizeof(Word), words.size()); ++i) {
      words[i] |= spread_bits((plane >> (8 * i)) & 0xFF) << b;
    }
  }
  return std::bit_cast<ByteRow>(words);
}

template <class Word>
void write_planes(const ByteRow& entries, std::byte* row, int planes) {
  const auto words = std::bit_cast<ByteRowWords>(entries);
  for (int b = 0; b < planes; ++b) store_cell<Word>(plane_of(words, b, sizeof(Word)), row, b);
}

}  // namespace

void LaneBatch::reshape(const LaneShape& shape, int rows) {
  if (shape.field == shape_.field && shape.columns == shape_.columns && rows == rows_) return;
  shape_ = shape;
  rows_ = rows;
  block_shift_ = std::countr_zero(kCellBytes / shape.word_bytes);
  block_bytes_ = shape.row_bytes() * std::max(rows, 1);
  capacity_ = 0;
}

void LaneBatch::grow(std::size_t lanes) {
  const std::size_t used = (capacity_ >> block_shift_) * block_bytes_;
  const std::size_t blocks = (lanes + lanes_per_block() - 1) >> block_shift_;
  const std::size_t needed = blocks * block_bytes_;
  if (needed > allocated_bytes_) {
    const std::size_t bytes = std::max(needed, 2 * used);
    AlignedBytes larger(bytes);
    std::copy_n(data_.data(), used, larger.data());
    data_ = std::move(larger);
    allocated_bytes_ = bytes;
  }
  std::fill(data_.data() + used, data_.data() + needed, std::byte{0});
  capacity_ = blocks << block_shift_;
}

void LaneBatch::read(std::size_t lane, int first_row, std::span<WordRow> rows) const {
  with_word_type(shape_.word_bytes, [&]<class Word>(Word) {
    const std::byte* cells = address(lane, first_row);
    for (WordRow& row : rows) {
      row = load_cell<Word>(cells, 0);
      if (shape_.format == CellFormat::kTernary) row |= WordRow{load_cell<Word>(cells, 1)} << 32;
      cells += shape_.row_bytes();
    }
  });
}

void LaneBatch::write(std::size_t lane, int first_row, std::span<const WordRow> rows) {
  with_word_type(shape_.word_bytes, [&]<class Word>(Word) {
    const bool ternary = shape_.format == CellFormat::kTernary;
    const std::size_t stride = shape_.row_bytes();
    std::byte* cells = address(lane, first_row);
    for (const WordRow row : rows) {
      store_cell<Word>(row, cells, 0);
      if (ternary) store_cell<Word>(row >> 32, cells, 1);
      cells += stride;
    }
  });
}

void LaneBatch::read(std::size_t lane, int first_row, std::span<ByteRow> rows) const {
  with_word_type(shape_.word_bytes, [&]<class Word>(Word) {
    const LaneShape shape = shape_;
    const std::byte* cells = address(lane, first_row);
    for (ByteRow& row : rows) {
      if (shape.format == CellFormat::kPlanes) {
        row = read_planes<Word>(cells, shape.cells);
      } else {
        row = {};
        for (int j = 0; j < shape.cells; ++j)
          row.entries[j] = static_cast<Element>(load_cell<Word>(cells, j));
      }
      cells += shape.row_bytes();
    }
  });
}

void LaneBatch::write(std::size_t lane, int first_row, std::span<const ByteRow> rows) {
  with_word_type(shape_.word_bytes, [&]<class Word>(Word) {
    const LaneShape shape = shape_;
    std::byte* cells = address(lane, first_row);
    for (const ByteRow& row : rows) {
      if (shape.format == CellFormat::kPlanes) {
        write_planes<Word>(row, cells, shape.cells);
      } else {
        for (int j = 0; j < shape.cells; ++j) store_cell<Word>(row.entries[j], cells, j);
      }
      cells += shape.row_bytes();
    }
  });
}

void LaneBatch::gather(std::span<const std::uint32_t> sources, std::size_t first_lane, int first_row) {
  const std::size_t cells = static_cast<std::size_t>(rows_ - first_row) * shape_.cells;
  with_word_type(shape_.word_bytes, [&]<class Word>(Word) {
    for (const std::uint32_t source : sources) {
      const std::byte* from = address(source, first_row);
      std::byte* to = address(first_lane++, first_row);
#pragma GCC unroll 4
      for (std::size_t cell = 0; cell < cells; ++cell)
        store_cell<Word>(load_cell<Word>(from, cell), to, cell);
    }
  });
}

void LaneBatch::broadcast(int row) {
  with_word_type(shape_.word_bytes, [&]<class Word>(Word) {
    for (int cell = 0; cell < shape_.cells; ++cell) {
      std::array<Word, kCellBytes / sizeof(Word)> copies{};
      copies.fill(load_cell<Word>(address(0, row), cell));
      std::memcpy(address(0, row) + (cell * kCellBytes), copies.data(), kCellBytes);
    }
  });
}

void LaneBatch::clear_before(std::size_t lane, int row) {
  const std::size_t earlier = lane & (lanes_per_block() - 1);
  std::byte* cells = address(lane - earlier, row);
  for (int cell = 0; cell < shape_.cells; ++cell) {
    std::fill_n(cells + (cell * kCellBytes), earlier * shape_.word_bytes, std::byte{0});
  }
}

}  // namespace clrp::simd
