#include "clrp/rank.h"

#include <algorithm>
#include <string>

#include "core/algebra/matrix_batch.h"
#include "core/algebra/rank_oracle.h"

namespace clrp::rank {

struct Oracle::State {
  explicit State(Arrangement subspaces) : arrangement(std::move(subspaces)), oracle(arrangement) {}

  Arrangement arrangement;
  RankOracle oracle;
};

Oracle::Oracle(int field, const std::vector<Matrix>& subspaces)
    : state_(std::make_shared<State>(Arrangement::spanned_by(Field::of(field), subspaces))) {}

int Oracle::size() const { return state_->arrangement.size(); }
int Oracle::rank(std::uint32_t subset) const { return state_->oracle.rank(subset); }
std::vector<std::uint8_t> Oracle::ranks(std::span<const std::uint32_t> subsets) const {
  return state_->oracle.ranks(subsets);
}
std::vector<std::uint8_t> Oracle::rank_vector() const { return state_->oracle.rank_vector(); }

std::vector<std::uint8_t> matrix_ranks(int field, int rows, int columns,
                                       std::span<const std::uint8_t> entries) {
  MatrixBatch batch(Field::of(field), rows, columns);
  const std::size_t size = batch.entries_per_matrix();
  if (entries.size() % size != 0) {
    throw InputError(std::to_string(entries.size()) + " entries are not a whole number of matrices of " +
                     std::to_string(size));
  }
  // A block at a time, so that it is still in cache when it is eliminated.
  std::vector<std::uint8_t> ranks;
  ranks.reserve(entries.size() / size);
  while (!entries.empty()) {
    const std::size_t taken = std::min(entries.size(), simd::kLanePadding * size);
    batch.load(entries.first(taken));
    const std::span<const std::uint8_t> found = batch.ranks();
    ranks.insert(ranks.end(), found.begin(), found.end());
    entries = entries.subspan(taken);
  }
  return ranks;
}

std::string_view simd_target() { return simd::target_name(simd::active_target()); }

}  // namespace clrp::rank
