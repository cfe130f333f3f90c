#include "core/rank_oracle.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <numeric>
#include <string>

#include "core/error.h"
#include "simd/lane_batch.h"

namespace clrp {
namespace {

// A rank vector by doubling. A lane stands for a subset of the subspaces decided so far, and holds the
// rows of the undecided ones modulo that subset's span. Deciding a subspace copies the lanes and
// eliminates its rows in the copy. The lanes double as the rows run out, so a subset costs about one
// extension of a smaller span.
class RankVectorBuilder {
 public:
  explicit RankVectorBuilder(const Arrangement& arrangement)
      : shape_(simd::lane_shape(arrangement.field().tables(), arrangement.ambient())),
        kernels_(simd::lane_kernels(shape_, simd::active_target())),
        size_(arrangement.size()),
        in_lanes_(std::min(size_, kLaneSubspaces)),
        lanes_(std::size_t{1} << in_lanes_),
        ranks_(simd::padded_lanes(std::size_t{1} << size_)),
        scratch_(size_ - in_lanes_) {
    for (int i = 0; i < size_; ++i) first_row_[i + 1] = first_row_[i] + arrangement[i].dim();
    batch_.reshape(shape_, first_row_[size_]);
    batch_.reserve(lanes_);
    with_rows(arrangement.field(), [&]<class Rows>(const Rows&) {
      std::vector<typename Rows::Row> rows;
      rows.reserve(first_row_[size_]);
      for (const Subspace& subspace : arrangement) {
        for (int i = 0; i < subspace.dim(); ++i) rows.push_back(subspace.row<Rows>(i));
      }
      batch_.write(0, 0, rows);
    });
  }

  std::vector<std::uint8_t> build() && {
    for (int i = 0; i < in_lanes_; ++i) double_lanes(i);
    for (int i = in_lanes_; i < size_; ++i) {
      scratch_[i - in_lanes_].reshape(shape_, rows_from(i));
      scratch_[i - in_lanes_].reserve(lanes_);
    }
    descend(in_lanes_, 0, batch_.rows(first_row_[in_lanes_]));
    ranks_.resize(std::size_t{1} << size_);
    return std::move(ranks_);
  }

 private:
  /// Past this many subspaces the lanes stay as they are, and a recursion takes over: all stays in cache.
  static constexpr int kLaneSubspaces = 8;

  [[nodiscard]] int dim(int i) const { return first_row_[i + 1] - first_row_[i]; }
  [[nodiscard]] int rows_from(int i) const { return first_row_[size_] - first_row_[i]; }

  void double_lanes(int i) {
    const std::size_t half = std::size_t{1} << i;
    const int row = first_row_[i];
    if (half >= batch_.lanes_per_block() && dim(i) > 0) {
      kernels_.eliminate(shape_, batch_.rows(row), batch_.rows(row, half), dim(i), rows_from(i),
                         ranks_.data(), &ranks_[half], half);
      return;
    }
    batch_.repeat(half, row);
    std::copy_n(ranks_.begin(), half, ranks_.begin() + static_cast<std::ptrdiff_t>(half));
    if (dim(i) == 0) return;
    // Both halves share a block, so the first gets zero pivots, which change nothing.
    for (int j = 0; j < dim(i); ++j) batch_.clear_before(half, row + j);
    kernels_.eliminate(shape_, batch_.rows(row), batch_.rows(row), dim(i), rows_from(i), ranks_.data(),
                       ranks_.data(), 2 * half);
  }

  /// Fills the ranks of `subset` + lane + any subspaces from `next` on, whose rows are `rows`.
  void descend(int next, std::size_t subset, simd::LaneRows rows) {
    for (int i = next; i < size_; ++i) {
      const std::size_t larger = subset | singleton(i);
      simd::LaneRows reduced = dim(i) == 0 ? rows : scratch_[i - in_lanes_].rows();
      kernels_.eliminate(shape_, rows, reduced, dim(i), rows_from(i), &ranks_[subset], &ranks_[larger],
                         lanes_);
      rows.data += dim(i) * shape_.row_bytes();
      reduced.data += dim(i) * shape_.row_bytes();
      descend(i + 1, larger, reduced);
    }
  }

  simd::LaneShape shape_;
  simd::LaneKernels kernels_;
  int size_;
  int in_lanes_;
  std::size_t lanes_;
  std::array<int, RankOracle::kMaxSubspaces + 1> first_row_{};
  std::vector<std::uint8_t> ranks_;
  simd::LaneBatch batch_;
  std::vector<simd::LaneBatch> scratch_;
};

template <class Rows>
void rank_subsets(const Arrangement& arrangement, std::span<const Subset> subsets, std::uint8_t* ranks) {
  using Row = typename Rows::Row;
  const simd::LaneShape shape = simd::lane_shape(arrangement.field().tables(), arrangement.ambient());
  const simd::LaneKernels kernels = simd::lane_kernels(shape, simd::active_target());
  const std::vector<int> dims = arrangement.dims();
  simd::LaneBatch batch;
  batch.reshape(shape, std::reduce(dims.begin(), dims.end()));
  batch.reserve(simd::kLanePadding);
  std::vector<Row> rows;
  for (std::size_t done = 0; done < subsets.size(); done += simd::kLanePadding) {
    const auto chunk = subsets.subspan(done, std::min(simd::kLanePadding, subsets.size() - done));
    int height = 0;
    for (const Subset subset : chunk) {
      int total = 0;
      for (const int i : Members(subset)) total += dims[i];
      height = std::max(height, total);
    }
    for (std::size_t lane = 0; lane < chunk.size(); ++lane) {
      rows.clear();
      for (const int i : Members(chunk[lane])) {
        for (int j = 0; j < dims[i]; ++j) rows.push_back(arrangement[i].row<Rows>(j));
      }
      rows.resize(height);
      batch.write(lane, 0, rows);
    }
    kernels.eliminate(shape, batch.rows(), batch.rows(), height, height, nullptr, ranks + done, chunk.size());
  }
}

}  // namespace

RankOracle::RankOracle(const Arrangement& arrangement) : arrangement_(&arrangement) {
  if (arrangement.size() > kMaxSubspaces) {
    throw InputError("the rank oracle takes at most " + std::to_string(kMaxSubspaces) + " subspaces");
  }
}

void RankOracle::require_known(Subset subset) const {
  if (!is_subset(subset, first_n(arrangement_->size()))) {
    throw InputError("a subset names a subspace that the arrangement does not have");
  }
}

int RankOracle::rank(Subset subset) const {
  require_known(subset);
  return with_rows(arrangement_->field(), [&]<class Rows>(const Rows& ops) {
    Echelon<Rows> span;
    for (const int i : Members(subset)) (*arrangement_)[i].add_to(ops, span);
    return span.dim();
  });
}

std::vector<std::uint8_t> RankOracle::ranks(std::span<const Subset> subsets) const {
  for (const Subset subset : subsets) require_known(subset);
  std::vector<std::uint8_t> ranks(simd::padded_lanes(subsets.size()));
  with_rows(arrangement_->field(),
            [&]<class Rows>(const Rows&) { rank_subsets<Rows>(*arrangement_, subsets, ranks.data()); });
  ranks.resize(subsets.size());
  return ranks;
}

std::vector<std::uint8_t> RankOracle::rank_vector() const {
  if (arrangement_->size() > kMaxSubspacesForRankVector) {
    throw InputError("a whole rank vector takes at most " + std::to_string(kMaxSubspacesForRankVector) +
                     " subspaces");
  }
  return RankVectorBuilder(*arrangement_).build();
}

}  // namespace clrp
