// A symmetric positive matrix, stored from the first entry of each row to the diagonal, which is all that its
// Cholesky factor can fill. Ranks of sets, in order of their size, meet only their neighbours in size.
#pragma once

#include <span>
#include <vector>

#include "search/machinery/run/control.h"
#include "simd/tile_kernels.h"

namespace clrp::lp {

class EnvelopeMatrix {
 public:
  /// `first[i]` is the first column of row i that may be filled. Takes no memory for the entries yet.
  explicit EnvelopeMatrix(std::span<const int> first);

  [[nodiscard]] std::size_t bytes() const { return entry_count_ * sizeof(double); }
  /// The products of two numbers in factor().
  [[nodiscard]] double products() const;
  /// Vectors have this many entries, of which the last few are padding.
  [[nodiscard]] std::size_t padded_size() const { return first_tiles_.size() * simd::kTile; }

  /// Sets all entries to zero.
  void clear();
  /// Entry (row, column) is at row_start(row) + column * simd::kTile, for a column up to the row.
  [[nodiscard]] double* entries() { return storage_.data() + padding_; }
  [[nodiscard]] std::ptrdiff_t row_start(int row) const {
    return origins_[row / simd::kTile] + static_cast<std::ptrdiff_t>(row % simd::kTile);
  }

  /// In place. An unknown whose pivot is lost to rounding is left at zero. Throws Stopped if the run is.
  void factor(const RunControl& control);
  void solve(std::span<double> vector);

 private:
  [[nodiscard]] double* tile(std::size_t row, std::size_t column) {
    return entries() + (origins_[row] + static_cast<std::ptrdiff_t>(column * simd::kTile * simd::kTile));
  }
  void subtract_earlier(std::size_t row, std::size_t column);
  void factor_diagonal(std::size_t index);

  simd::TileKernels kernels_;
  /// By row of tiles.
  std::vector<std::size_t> first_tiles_;
  std::vector<std::ptrdiff_t> origins_;
  std::size_t entry_count_ = 0;
  std::vector<double> storage_;
  /// Up to a cache line's start.
  std::size_t padding_ = 0;
};

}  // namespace clrp::lp
