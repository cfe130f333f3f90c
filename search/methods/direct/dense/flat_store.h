// Each flat of the placed variables has a lane. Its rows are the unit vectors reduced modulo the flat, so
// a vector's combination of them is zero just if the vector lies in the flat. Lanes are only ever
// appended, which makes backtracking free.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/methods/direct/dense/stage.h"
#include "simd/lane_batch.h"

namespace clrp::direct {

/// Every batch of the search keeps row 0 free for a pivot, and its matrix starts here.
inline constexpr int kFirstRow = 1;

inline void prepare_batch(const Context& context, simd::LaneBatch& batch, std::size_t lanes) {
  batch.reshape(context.shape, kFirstRow + context.columns);
  batch.reserve(lanes);
}

template <class Rows>
class FlatStore {
 public:
  using Row = typename Rows::Row;

  explicit FlatStore(const Context& context) : context_(&context) {
    prepare_batch(context, quotients_, 1);
    std::array<Row, Rows::kMaxColumns> identity;
    for (int i = 0; i < context.columns; ++i) identity[i] = Rows::unit(i);
    quotients_.write(0, kFirstRow, std::span<const Row>(identity.data(), context.columns));
  }

  [[nodiscard]] const simd::LaneBatch& quotients() const { return quotients_; }

  /// Adds the new flats of `stage`, given the basis of the subspace that led to it.
  void extend(const Stage& stage, std::span<const Row> subspace) {
    if (stage.origins.empty()) return;
    const std::size_t first_new = stage.flats.size() - stage.origins.size();
    quotients_.reserve(stage.flats.size());
    quotients_.gather(stage.origins, first_new, kFirstRow);

    const std::size_t start = first_new - (first_new % quotients_.lanes_per_block());
    const std::size_t lanes = stage.flats.size() - start;
    if (unused_ranks_.size() < lanes) unused_ranks_.resize(simd::padded_lanes(lanes));
    const simd::LaneRows pivot = quotients_.rows(0, start);
    for (const Row& row : subspace) {
      context_->kernels.combine(context_->shape, quotients_.rows(kFirstRow, start), &row, 1, pivot, lanes);
      quotients_.clear_before(first_new, 0);  // older flats in the same block stay as they are
      context_->kernels.eliminate(context_->shape, pivot, pivot, 1, kFirstRow + stage.rank, nullptr,
                                  unused_ranks_.data(), lanes);
    }
  }

 private:
  const Context* context_;
  simd::LaneBatch quotients_;
  std::vector<std::uint8_t> unused_ranks_;
};

}  // namespace clrp::direct
