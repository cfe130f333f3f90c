#include "search/methods/direct/dense/stabiliser.h"

#include <algorithm>
#include <array>

namespace clrp::direct {

template <class Rows>
void Stabiliser<Rows>::keep_mapping(const Rows& ops, const Row& vector, const Echelon<Rows>& target) {
  // Elimination on the parts of the images that miss the target. The matrices follow the row operations,
  // and those that become pivots are dropped.
  struct Pivot {
    Row miss;
    int column;
    Element scale;
    std::size_t matrix;
  };
  std::array<Pivot, Rows::kMaxColumns> pivots;
  int pivot_count = 0;
  const std::size_t rank = rank_;
  std::size_t count = dim();
  for (std::size_t index = 0; index < count; ++index) {
    Row* rows = &rows_[index * rank];
    Row miss = target.reduced(ops, ops.combine(vector, rows));
    for (int p = 0; p < pivot_count && !Rows::is_zero(miss); ++p) {
      const Element entry = Rows::get(miss, pivots[p].column);
      if (entry == 0) continue;
      const Element factor = ops.field().multiply(entry, pivots[p].scale);
      ops.add_multiple(miss, factor, pivots[p].miss);
      const Row* pivot_rows = matrix(pivots[p].matrix);
      for (std::size_t i = 0; i < rank; ++i) ops.add_multiple(rows[i], factor, pivot_rows[i]);
    }
    if (Rows::is_zero(miss)) continue;
    const int column = Rows::lead(miss);
    pivots[pivot_count++] = {miss, column, ops.negate(ops.invert(Rows::get(miss, column))), index};
  }
  while (pivot_count > 0) {
    const std::size_t hole = pivots[--pivot_count].matrix;
    if (hole != --count) std::copy_n(matrix(count), rank, &rows_[hole * rank]);
  }
  rows_.resize(count * rank);
}

template <class Rows>
void Stabiliser<Rows>::keep_invariant(const Rows& ops, const Echelon<Rows>& subspace) {
  for (const Row& row : subspace.rows()) {
    if (!is_scalar()) keep_mapping(ops, row, subspace);
  }
}

template <class Rows>
void Stabiliser<Rows>::enlarge(int outside, std::span<const Row> subspace) {
  if (outside == 0) return;
  const std::size_t count = dim();
  const std::size_t old_rank = rank_;
  rank_ += outside;
  rows_.resize((count + (outside * subspace.size())) * rank_);
  for (std::size_t index = count; index-- > 0;) {
    Row* moved = &rows_[index * rank_];
    if (index > 0)
      std::copy_backward(&rows_[index * old_rank], &rows_[(index + 1) * old_rank], moved + old_rank);
    std::fill_n(moved + old_rank, outside, Row{});
  }
  std::size_t next = count;
  for (std::size_t unit = old_rank; unit < rank_; ++unit) {
    for (const Row& image : subspace) rows_[(next++ * rank_) + unit] = image;
  }
}

template <class Rows>
void Stabiliser<Rows>::add_submodule(const Rows& ops, const Row& vector, int enough,
                                     Echelon<Rows>& span) const {
  const std::size_t count = dim();
  for (std::size_t index = 0; index < count && span.dim() < enough; ++index) {
    const Row image = ops.combine(vector, matrix(index));
    if (!Rows::is_zero(image)) span.add(ops, image);
  }
}

template <class Rows>
std::vector<std::uint64_t> Stabiliser<Rows>::scaling_blocks(const Rows& ops, std::span<const Row> basis,
                                                            const Echelon<Rows>& base) const {
  // The elements that are diagonal in this basis form an algebra, so it is spanned by idempotents: one for
  // each set of vectors on which all those elements have equal eigenvalues.
  Stabiliser diagonal = *this;
  for (const Row& vector : basis) {
    Echelon<Rows> line = base;
    line.add(ops, vector);
    diagonal.keep_mapping(ops, vector, line);
  }
  std::vector<std::uint64_t> blocks;
  std::vector<std::vector<Element>> block_eigenvalues;
  for (std::size_t i = 0; i < basis.size(); ++i) {
    const Row vector = ops.normalised(base.reduced(ops, basis[i]));
    std::vector<Element> eigenvalues(diagonal.dim());
    for (std::size_t index = 0; index < eigenvalues.size(); ++index) {
      const Row image = base.reduced(ops, ops.combine(vector, diagonal.matrix(index)));
      eigenvalues[index] = Rows::get(image, Rows::lead(vector));
    }
    const auto block = std::ranges::find(block_eigenvalues, eigenvalues) - block_eigenvalues.begin();
    if (block == std::ssize(blocks)) {
      blocks.push_back(0);
      block_eigenvalues.push_back(std::move(eigenvalues));
    }
    blocks[block] |= std::uint64_t{1} << i;
  }
  return blocks;
}

CLRP_INSTANTIATE_FOR_ROWS(Stabiliser);

}  // namespace clrp::direct
