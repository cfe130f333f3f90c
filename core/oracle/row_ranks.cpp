#include "core/oracle/row_ranks.h"

#include <numeric>
#include <string>

#include "clrp/error.h"
#include "core/algebra/matrix_batch.h"

namespace clrp::oracle {
namespace {

constexpr int kMostLaneCells = 32;
/// Rows past a square, so that in a small field most tall matrices reach their full rank in a lane.
constexpr int kSpareLaneRows = 4;

/// The first matrices, while they are enough to fill the lanes. Returns how many it did.
std::size_t rank_in_lanes(const LargeField& field, int rows, int columns, std::span<const Entry> entries,
                          std::span<std::uint16_t> ranks) {
  const simd::oracle::RankKernels& kernels = field.rank_kernels();
  const int cells = field.cells_for(columns);
  const auto pays = [&](std::size_t matrices) { return 4 * matrices > kernels.lanes; };
  if (cells > kMostLaneCells || rows > LaneRanks::kMostRows || !pays(ranks.size())) return 0;

  const std::size_t each = static_cast<std::size_t>(rows) * columns;
  const std::size_t row_bytes = static_cast<std::size_t>(cells) * field.data().cell_bytes;
  const auto encoded =
      simd::AlignedBytes::zeros((kernels.lanes * each * field.data().cell_bytes) + simd::oracle::kPieceBytes);
  const auto bits = simd::AlignedBytes::zeros(
      field.has_bits() ? (kernels.lanes * rows * row_bytes) + simd::oracle::kPieceBytes : 0);
  const simd::AlignedBytes scratch(static_cast<std::size_t>(rows) * cells * field.row_kernels().vector_bytes);
  std::vector<std::uint32_t> offsets(kernels.lanes * rows);
  for (std::size_t i = 0; i < offsets.size(); ++i) offsets[i] = static_cast<std::uint32_t>(i * row_bytes);
  const simd::oracle::LaneMatrices matrices{(field.has_bits() ? bits : encoded).data(), offsets.data(),
                                            static_cast<std::size_t>(rows), rows, cells};
  std::array<std::uint16_t, LaneRanks::kMostLanes> found{};
  std::size_t done = 0;
  while (pays(ranks.size() - done)) {
    const std::size_t count = std::min(kernels.lanes, ranks.size() - done);
    const std::span<const Entry> block = entries.subspan(done * each, count * each);
    field.encode(block, encoded.data());
    if (field.has_bits()) pack_bits(encoded.data(), count * rows, columns, bits.data(), row_bytes);
    kernels.ranks(field.data(), matrices, scratch.data(), found.data());
    std::copy_n(found.begin(), count, &ranks[done]);
    done += count;
  }
  return done;
}

}  // namespace

std::byte* thread_scratch(std::size_t bytes) {
  thread_local simd::AlignedBytes memory;
  thread_local std::size_t size = 0;
  if (bytes > size) {
    memory = simd::AlignedBytes(bytes);
    size = bytes;
  }
  return memory.data();
}

LaneRanks::LaneRanks(const LargeField& field, const std::byte* source, int columns, std::uint32_t zero_offset)
    : field_(field), source_(source), cells_(field.cells_for(columns)), zero_offset_(zero_offset) {
  if (cells_ == 0 || cells_ > kMostLaneCells) return;
  const auto fitting = static_cast<int>(kStackBytes / (cells_ * field.row_kernels().vector_bytes));
  most_rows_ = std::min({fitting, columns + kSpareLaneRows, kMostRows});
}

std::span<const std::uint16_t> LaneRanks::ranks(std::span<const int> row_counts) {
  const int rows = std::ranges::max(row_counts);
  for (std::size_t lane = 0; lane < lanes(); ++lane)
    std::fill(offsets_of(lane) + (lane < row_counts.size() ? row_counts[lane] : 0), offsets_of(lane) + rows,
              zero_offset_);
  alignas(simd::kCellBytes) std::array<std::byte, kStackBytes> scratch;
  field_.rank_kernels().ranks(field_.data(),
                              {source_, offsets_.data(), static_cast<std::size_t>(most_rows_), rows, cells_},
                              scratch.data(), ranks_.data());
  return ranks_;
}

void require_matrices(int rows, int columns) {
  require_columns(columns);
  if (rows < 1 || rows > MatrixBatch::kMaxRows || columns < 1) {
    throw InputError("a matrix needs at least one column, and from 1 to " +
                     std::to_string(MatrixBatch::kMaxRows) + " rows");
  }
}

std::vector<std::uint16_t> matrix_ranks(const LargeField& field, int rows, int columns,
                                        std::span<const Entry> entries) {
  require_matrices(rows, columns);
  const std::size_t each = static_cast<std::size_t>(rows) * columns;
  std::vector<std::uint16_t> ranks(require_whole(entries.size(), each, "matrices"));
  std::size_t done = rank_in_lanes(field, rows, columns, entries, ranks);
  if (done == ranks.size()) return ranks;

  PackedRows matrix(field, rows, columns);
  std::vector<std::uint32_t> offsets(rows + simd::oracle::kOffsetPadding);
  for (std::size_t i = 0; i < offsets.size(); ++i)
    offsets[i] = static_cast<std::uint32_t>(i * matrix.stride());
  for (; done < ranks.size(); ++done) {
    matrix.write(0, entries.subspan(done * each, each));
    ranks[done] = static_cast<std::uint16_t>(rank_of_rows(matrix, offsets.data(), rows));
  }
  return ranks;
}

}  // namespace clrp::oracle
