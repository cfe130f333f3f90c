#include "core/algebra/rank_vector.h"

#include <algorithm>
#include <array>
#include <string>

#include "clrp/error.h"
#include "simd/lane_batch.h"

namespace clrp {
namespace {

template <class Row>
void rank_all_subsets(const Field& field, int ambient, std::span<const Row> rows, std::span<const int> starts,
                      std::vector<std::uint8_t>& ranks) {
  const int groups = static_cast<int>(starts.size()) - 1;
  const std::size_t count = std::size_t{1} << groups;
  ranks.resize(simd::padded_lanes(count));
  // For a few subspaces, allocating and clearing this would take longer than the ranks do.
  thread_local simd::LaneBatch work;
  const simd::LaneShape shape = simd::lane_shape(field.tables(), ambient);
  work.reshape(shape, static_cast<int>(std::bit_ceil(rows.size() * starts.size())));
  work.reserve(1);
  work.write(0, 0, rows);
  simd::lane_kernels(shape, simd::active_target())
      .subset_ranks(shape, work.rows(), starts.data(), groups, ranks.data());
  ranks.resize(count);
}

}  // namespace

void require_rank_vector_fits(int subspaces) {
  if (subspaces > kMaxSubspacesForRankVector) {
    throw InputError("a whole rank vector takes at most " + std::to_string(kMaxSubspacesForRankVector) +
                     " subspaces");
  }
}

void rank_subsets(const Field& field, int ambient, std::span<const simd::WordRow> rows,
                  std::span<const int> starts, std::vector<std::uint8_t>& ranks) {
  rank_all_subsets(field, ambient, rows, starts, ranks);
}

void rank_subsets(const Field& field, int ambient, std::span<const simd::ByteRow> rows,
                  std::span<const int> starts, std::vector<std::uint8_t>& ranks) {
  rank_all_subsets(field, ambient, rows, starts, ranks);
}

std::vector<std::uint8_t> rank_vector_of(const Arrangement& arrangement) {
  require_rank_vector_fits(arrangement.size());
  std::array<int, kMaxSubspacesForRankVector + 1> starts;
  starts[0] = 0;
  for (int i = 0; i < arrangement.size(); ++i) starts[i + 1] = starts[i] + arrangement[i].dim();
  std::vector<std::uint8_t> ranks;
  with_rows(arrangement.field(), [&]<class Rows>(const Rows&) {
    thread_local std::vector<typename Rows::Row> rows;
    rows.clear();
    for (const Subspace& subspace : arrangement) {
      for (int i = 0; i < subspace.dim(); ++i) rows.push_back(subspace.row<Rows>(i));
    }
    rank_subsets(arrangement.field(), arrangement.ambient(), rows,
                 std::span(starts).first(arrangement.size() + 1), ranks);
  });
  return ranks;
}

}  // namespace clrp
