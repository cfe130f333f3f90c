#include "core/algebra/matrix_batch.h"

#include "clrp/error.h"

#include <algorithm>
#include <string>

#include "core/algebra/subspace.h"

namespace clrp {

MatrixBatch::MatrixBatch(const Field& field, int rows, int columns) : field_(&field), rows_(rows) {
  require_rank_in_limit(field, columns, "the length of a row");
  if (rows < 1 || rows > kMaxRows || columns < 1) {
    throw InputError("a matrix needs at least one column, and from 1 to " + std::to_string(kMaxRows) +
                     " rows");
  }
  shape_ = simd::lane_shape(field.tables(), columns);
  kernels_ = simd::lane_kernels(shape_, simd::active_target());
  matrices_.reshape(shape_, rows);
  scratch_.reshape(shape_, rows);
}

void MatrixBatch::load(std::span<const Element> entries) {
  Element largest = 0;
  for (const Element entry : entries) largest = std::max(largest, entry);
  if (largest >= field_->order())
    throw InputError(std::to_string(largest) + " is not an element of " + field_->name());
  count_ = entries.size() / entries_per_matrix();
  matrices_.reserve(count_);
  matrices_.pack(entries, count_);
}

std::span<const std::uint8_t> MatrixBatch::ranks() {
  scratch_.reserve(1);
  ranks_.resize(simd::padded_lanes(count_));
  kernels_.eliminate(shape_, matrices_.rows(), scratch_.shared_block(), rows_, rows_, nullptr, ranks_.data(),
                     count_);
  return std::span(ranks_).first(count_);
}

}  // namespace clrp
