#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/field.h"
#include "simd/lane_batch.h"

namespace clrp {

/// Many matrices of one shape, packed one in each vector lane.
class MatrixBatch {
 public:
  static constexpr int kMaxRows = 4096;

  /// Throws InputError for a shape that is empty or past a limit.
  MatrixBatch(const Field& field, int rows, int columns);

  [[nodiscard]] std::size_t entries_per_matrix() const {
    return static_cast<std::size_t>(rows_) * shape_.columns;
  }

  /// Whole matrices one after another, each row by row. Throws InputError for an entry outside the field.
  void load(std::span<const Element> entries);

  /// Valid until the next call of anything here. The matrices stay as they are.
  [[nodiscard]] std::span<const std::uint8_t> ranks();

 private:
  const Field* field_;
  int rows_;
  simd::LaneShape shape_;
  simd::LaneKernels kernels_{};
  std::size_t count_ = 0;
  simd::LaneBatch matrices_;
  simd::LaneBatch scratch_;
  std::vector<std::uint8_t> ranks_;
};

}  // namespace clrp
