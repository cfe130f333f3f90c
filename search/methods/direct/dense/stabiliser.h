// The matrices that map every placed subspace into itself form an algebra A, and its units are the
// stabiliser of the partial code. A is found by solving linear equations, and no unit is ever needed: over
// a finite-dimensional algebra, two vectors generate the same submodule just if a unit maps one to the
// other (Bass: such a ring has stable range one). So the submodule vA names the orbit of v exactly.
#pragma once

#include <span>
#include <vector>

#include "core/algebra/echelon.h"

namespace clrp::direct {

template <class Rows>
class Stabiliser {
 public:
  using Row = typename Rows::Row;

  /// The dimension of the algebra.
  [[nodiscard]] std::size_t dim() const { return rank_ == 0 ? 0 : rows_.size() / rank_; }
  [[nodiscard]] bool is_scalar() const { return rows_.size() <= rank_; }

  /// Keeps the matrices that map `vector` into `target`.
  void keep_mapping(const Rows& ops, const Row& vector, const Echelon<Rows>& target);
  /// Keeps the matrices that map `subspace` into itself.
  void keep_invariant(const Rows& ops, const Echelon<Rows>& subspace);

  /// Enlarges the space by `outside` new unit vectors. They belong to the new subspace, whose basis is
  /// `subspace`, and may go anywhere in it.
  void enlarge(int outside, std::span<const Row> subspace);

  /// Adds the images of `vector` to `span`, and stops at dimension `enough`.
  void add_submodule(const Rows& ops, const Row& vector, int enough, Echelon<Rows>& span) const;

  /// Groups the vectors of a basis, modulo `base`, into blocks that the algebra can scale one at a time.
  /// Returns a bit mask for each block.
  [[nodiscard]] std::vector<std::uint64_t> scaling_blocks(const Rows& ops, std::span<const Row> basis,
                                                          const Echelon<Rows>& base) const;

 private:
  [[nodiscard]] const Row* matrix(std::size_t index) const { return &rows_[index * rank_]; }

  std::size_t rank_ = 0;
  /// A basis of the algebra, one matrix after another. Row i is the image of unit vector i.
  std::vector<Row> rows_;
};

}  // namespace clrp::direct
