// The ranks of many sets of variables, kept up to date while a local search changes one variable at a time.
// Each set has a vector lane, with rows for each of its members, so one elimination ranks a block of sets.
#pragma once

#include "core/algebra/rows.h"
#include "search/methods/direct/sparse/sparse_model.h"
#include "simd/lane_batch.h"

namespace clrp::direct {

class SetRanks {
 public:
  /// For the sets of the model's constraints, with every subspace zero.
  explicit SetRanks(const SparseModel& model);

  /// How many rows all the lanes of a model would hold.
  [[nodiscard]] static std::size_t rows_needed(const SparseModel& model);

  /// `rows` has one for each dimension that the variable may have, padded with zeros. Returns the work done.
  template <class Row>
  std::uint64_t update(int variable, std::span<const Row> rows) {
    for (const Slot slot : slots_[variable]) batch_.write(slot.lane, slot.first_row, rows);
    return rank_blocks_of(variable);
  }

  /// The sum of a constraint's terms.
  [[nodiscard]] std::int64_t value(int constraint) const;

 private:
  struct Slot {
    std::uint32_t lane;
    int first_row;
  };

  std::uint64_t rank_blocks_of(int variable);

  const SparseModel* model_;
  simd::LaneShape shape_;
  simd::LaneKernels kernels_;
  simd::LaneBatch batch_;
  simd::LaneBatch scratch_;
  /// By variable, in order of lane.
  std::vector<std::vector<Slot>> slots_;
  /// By lane. The sets are sorted by height, so that a block of small ones has few rows.
  std::vector<int> heights_;
  std::vector<std::uint8_t> ranks_;
  /// By constraint: the lane of each term.
  std::vector<std::vector<std::uint32_t>> lanes_;
};

}  // namespace clrp::direct
