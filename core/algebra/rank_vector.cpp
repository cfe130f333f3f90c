#include "core/algebra/rank_vector.h"

#include <algorithm>
#include <array>
#include <string>

#include "clrp/error.h"
#include "simd/lane_batch.h"

namespace clrp {
namespace {

template <class Rows>
void rank_all_subsets(const Arrangement& arrangement, std::uint8_t* ranks) {
  std::array<int, kMaxSubspacesForRankVector + 1> starts;
  starts[0] = 0;
  for (int i = 0; i < arrangement.size(); ++i) starts[i + 1] = starts[i] + arrangement[i].dim();

  // For a few subspaces, allocating and clearing these would take longer than the ranks do.
  thread_local simd::LaneBatch work;
  thread_local std::vector<typename Rows::Row> rows;
  rows.clear();
  for (const Subspace& subspace : arrangement) {
    for (int i = 0; i < subspace.dim(); ++i) rows.push_back(subspace.row<Rows>(i));
  }
  const simd::LaneShape shape = simd::lane_shape(arrangement.field().tables(), arrangement.ambient());
  work.reshape(shape, static_cast<int>(std::bit_ceil(rows.size() * (arrangement.size() + 1))));
  work.reserve(1);
  work.write(0, 0, rows);
  simd::lane_kernels(shape, simd::active_target())
      .subset_ranks(shape, work.rows(), starts.data(), arrangement.size(), ranks);
}

}  // namespace

void require_rank_vector_fits(int subspaces) {
  if (subspaces > kMaxSubspacesForRankVector) {
    throw InputError("a whole rank vector takes at most " + std::to_string(kMaxSubspacesForRankVector) +
                     " subspaces");
  }
}

std::vector<std::uint8_t> rank_vector_of(const Arrangement& arrangement) {
  require_rank_vector_fits(arrangement.size());
  const std::size_t count = std::size_t{1} << arrangement.size();
  std::vector<std::uint8_t> ranks(simd::padded_lanes(count));
  with_rows(arrangement.field(),
            [&]<class Rows>(const Rows&) { rank_all_subsets<Rows>(arrangement, ranks.data()); });
  ranks.resize(count);
  return ranks;
}

}  // namespace clrp
