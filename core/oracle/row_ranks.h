// The rank of some of a matrix's rows, which are named by their offsets in it. The work is done on the stack.
#pragma once

#include <algorithm>
#include <array>

#include "core/oracle/packed_rows.h"

namespace clrp::oracle {

inline constexpr std::size_t kStackBytes = std::size_t{40} << 10;

/// Room for a matrix that does not fit the stack. Each thread keeps its own, and it only grows.
[[nodiscard]] std::byte* thread_scratch(std::size_t bytes);

/// One elimination, with vectors along the rows. It takes rows a few at a time, and no more once they span.
class LoneRank {
 public:
  /// For up to `most_rows` rows.
  LoneRank(const PackedRows& source, std::size_t most_rows) : source_(source) {
    const bool has_words = source.field().has_bits() && source.columns() <= 64;
    rows_ = {stack_.data(), has_words ? sizeof(std::uint64_t) : source.stride(), 0, source.cells()};
    const std::size_t bytes =
        (std::min<std::size_t>(most_rows, source.columns() + kSpareRows) * rows_.stride);
    if (bytes + simd::kCellBytes > stack_.size()) rows_.data = thread_scratch(bytes + simd::kCellBytes);
  }

  void add(std::span<const std::uint32_t> offsets) {
    const LargeField& field = source_.field();
    while (!offsets.empty() && !spans()) {
      const int known = rows_.count;
      const std::size_t count =
          std::min<std::size_t>(offsets.size(), source_.columns() - known + (known == 0 ? 2 : kSpareRows));
      rows_.count += static_cast<int>(count);
      rows_.count = field.row_kernels().extend(field.data(), rows_, known, source_.row(0), offsets.data());
      offsets = offsets.subspan(count);
    }
  }

  [[nodiscard]] int rank() const { return rows_.count; }
  [[nodiscard]] bool spans() const { return rank() == source_.columns(); }

 private:
  static constexpr int kSpareRows = 16;

  const PackedRows& source_;
  simd::oracle::Rows rows_;
  alignas(simd::kCellBytes) std::array<std::byte, kStackBytes> stack_;
};

/// By whichever kernel suits. `offsets` has room for simd::oracle::kOffsetPadding more.
[[nodiscard]] inline int rank_of_rows(const PackedRows& source, std::uint32_t* offsets, int count) {
  const simd::oracle::RankKernels& kernels = source.field().rank_kernels();
  if (count <= kernels.short_rows && source.columns() <= kernels.short_columns) {
    std::fill_n(offsets + count, simd::oracle::kOffsetPadding, source.zero_offset());
    return kernels.short_rank(source.field().data(), source.row(0), offsets, count);
  }
  LoneRank lone(source, count);
  lone.add({offsets, static_cast<std::size_t>(count)});
  return lone.rank();
}

/// Many eliminations, one in each lane.
class LaneRanks {
 public:
  static constexpr std::size_t kMostLanes = 64;
  static constexpr int kMostRows = 64;

  /// Rows of `cells` cells, at offsets from `source`, which also has a row of zeros.
  LaneRanks(const LargeField& field, const std::byte* source, int columns, std::uint32_t zero_offset);

  [[nodiscard]] std::size_t lanes() const { return field_.rank_kernels().lanes; }
  /// The rows that a lane can take. It is zero where rows are so long that one matrix fills the vectors.
  [[nodiscard]] int most_rows() const { return most_rows_; }
  /// Whether that many matrices are done sooner in lanes than one by one.
  [[nodiscard]] bool pays_for(std::size_t matrices) const { return most_rows_ > 0 && 4 * matrices > lanes(); }

  /// Lanes are filled in order, and each may write up to 256 offsets.
  [[nodiscard]] std::uint32_t* offsets_of(std::size_t lane) { return &offsets_[lane * most_rows_]; }
  /// By lane, from the number of its rows. Later lanes are left empty.
  [[nodiscard]] std::span<const std::uint16_t> ranks(std::span<const int> row_counts);

 private:
  const LargeField& field_;
  const std::byte* source_;
  int cells_;
  std::uint32_t zero_offset_;
  int most_rows_ = 0;
  std::array<std::uint32_t, (kMostLanes * kMostRows) + 256> offsets_;
  std::array<std::uint16_t, kMostLanes> ranks_;
};

/// Throws InputError unless matrix_ranks() takes this shape.
void require_matrices(int rows, int columns);

/// `entries` has the matrices one after another, each row by row. Throws InputError for a bad shape or entry.
[[nodiscard]] std::vector<std::uint16_t> matrix_ranks(const LargeField& field, int rows, int columns,
                                                      std::span<const Entry> entries);

}  // namespace clrp::oracle
