#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "simd/aligned_bytes.h"
#include "simd/kernels.h"

namespace clrp::simd {

/// Owns many matrices of one shape, in the layout of kernels.h, and moves rows in and out of them.
/// Lanes that were never written hold valid field elements, so kernels may run over them.
class LaneBatch {
 public:
  /// Discards the contents if the shape or the number of rows changes.
  void reshape(const LaneShape& shape, int rows);

  /// Keeps the contents. Never shrinks, so a search stops allocating once it is warm.
  void reserve(std::size_t lanes) {
    if (lanes > capacity_) grow(lanes);
  }

  [[nodiscard]] const LaneShape& shape() const { return shape_; }
  [[nodiscard]] std::size_t lanes_per_block() const { return std::size_t{1} << block_shift_; }

  /// The rows from `row` on, of the lanes from `first_lane` on. A lane kernel must start with a block.
  [[nodiscard]] LaneRows rows(int row = 0, std::size_t first_lane = 0) const {
    return {address(first_lane, row), block_bytes_};
  }

  /// Scratch space for a kernel whose rows are not needed afterwards. Needs one reserved lane.
  [[nodiscard]] LaneRows shared_block() const { return {data_.data(), 0}; }

  void read(std::size_t lane, int first_row, std::span<WordRow> rows) const;
  void read(std::size_t lane, int first_row, std::span<ByteRow> rows) const;
  void write(std::size_t lane, int first_row, std::span<const WordRow> rows);
  void write(std::size_t lane, int first_row, std::span<const ByteRow> rows);

  /// Lane `first_lane + i` takes the rows of lane `sources[i]`, from `first_row` on.
  void gather(std::span<const std::uint32_t> sources, std::size_t first_lane, int first_row);

  /// Copies one row of lane 0 to the rest of its block.
  void broadcast(int row);

  /// Zeroes one row in the lanes that come before `lane` in its block.
  void clear_before(std::size_t lane, int row);

 private:
  [[nodiscard]] std::byte* address(std::size_t lane, int row) const {
    return data_.data() + ((lane >> block_shift_) * block_bytes_) + (row * shape_.row_bytes()) +
           ((lane & (lanes_per_block() - 1)) * shape_.word_bytes);
  }

  void grow(std::size_t lanes);

  LaneShape shape_;
  int rows_ = 0;
  int block_shift_ = 0;
  std::size_t block_bytes_ = 0;
  std::size_t capacity_ = 0;
  std::size_t allocated_bytes_ = 0;
  AlignedBytes data_;
};

}  // namespace clrp::simd
