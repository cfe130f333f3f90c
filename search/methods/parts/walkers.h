// One arrangement in each lane of a block, with the weighted ranks of each kept up to date.
#pragma once

#include <array>

#include "core/algebra/subspace.h"
#include "core/base/random_stream.h"
#include "search/methods/parts/part_model.h"
#include "simd/lane_batch.h"

namespace clrp::parts {

template <class Value>
using ByLane = std::array<Value, simd::kCellBytes>;

/// The sizes of the arrangements in one run.
struct Dimensions {
  /// Each has that many coordinates, from the first on.
  std::vector<int> messages;
  /// Of each other variable.
  int rows = 1;
  int width = 1;
};

class Walkers {
 public:
  static constexpr int kMostTerms = 6;
  /// Of each kind of random row.
  static constexpr int kRandomRows = 32;

  /// Rows by their numbers, each with a factor.
  struct Combination {
    std::array<int, kMostTerms> rows{};
    std::array<Element, kMostTerms> factors{};
    int size = 0;
  };

  /// What a move would add to the two sums.
  struct Changes {
    ByLane<std::int16_t> weight;
    ByLane<std::int16_t> deficit;
  };

  /// All rows but the messages' start at zero.
  Walkers(const PartShape& shape, std::span<const Term> weights, const Field& field, Dimensions dimensions,
          RandomStream& random);

  [[nodiscard]] std::size_t lanes() const { return lanes_; }
  [[nodiscard]] int first_row(int variable) const { return first_rows_[variable]; }
  [[nodiscard]] int row_count(int variable) const {
    return first_rows_[variable + 1] - first_rows_[variable];
  }
  /// These differ between the lanes. The first kind lies in the span of the messages.
  [[nodiscard]] int random_row(bool is_in_messages, int index) const {
    return first_rows_.back() + (is_in_messages ? 0 : kRandomRows) + index;
  }
  /// At the start.
  [[nodiscard]] std::int64_t first_weight() const { return first_weight_; }
  [[nodiscard]] std::int64_t first_deficit() const { return first_deficit_; }

  /// Tries the combination in place of a row of the variable. settle() must follow.
  const Changes& propose(int variable, int row, const Combination& combination);
  /// A lane's byte is 0xFF if it takes the move, and else 0.
  void settle(int variable, int row, const ByLane<std::uint8_t>& is_taken);

  /// Those lanes keep their arrangements for kept().
  void keep(const ByLane<std::uint8_t>& is_kept);
  [[nodiscard]] Arrangement kept(std::size_t lane) const;
  /// In operations on one row, so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  /// The rank of a group's variables together with some messages.
  struct Measure {
    VariableSet messages;
    std::int16_t weight = 0;
    std::int16_t deficit = 0;
    ByLane<std::uint8_t> ranks{};
    ByLane<std::uint8_t> proposed{};
  };

  struct Group {
    std::vector<int> variables;
    VariableSet messages;
    std::vector<Measure> measures;
  };

  void add_measures(const PartShape& shape, std::span<const Term> weights);
  void write_fixed_rows(RandomStream& random);
  [[nodiscard]] std::byte* row_at(int row) const { return base_ + (row * row_bytes_); }
  int copy_rows(int variable, std::byte* to, int place) const;
  void measure(Group& group);
  void blend(std::byte* target, const std::byte* source, int rows, const ByLane<std::uint8_t>& mask) const;

  const Field* field_;
  Dimensions dimensions_;
  std::vector<int> first_rows_{0};
  simd::LaneShape lane_shape_;
  simd::LaneKernels kernels_;
  simd::LaneBatch batch_;
  std::size_t lanes_;
  std::size_t row_bytes_;
  std::byte* base_ = nullptr;
  /// After the variables' rows and the random ones.
  int kept_rows_ = 0;
  int saved_row_ = 0;
  int scratch_rows_ = 0;
  std::vector<Group> groups_;
  std::vector<std::vector<int>> groups_of_;
  std::int64_t first_weight_ = 0;
  std::int64_t first_deficit_ = 0;
  Changes changes_{};
  std::uint64_t work_ = 0;
};

}  // namespace clrp::parts
