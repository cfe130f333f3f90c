#pragma once

#include "search/methods/orbits/distance/multiset.h"

namespace clrp::orbits {

/// How much rank a code loses with each of its subspaces. Only one that brought new dimensions can lose any.
template <class Rows>
class RankDrops {
 public:
  using Row = typename Rows::Row;

  RankDrops(const Rows& ops, bool has_points) : ops_(ops), has_points_(has_points) {}

  void load(const PackedCode<Rows>& code) {
    rank_ = code.rank();
    positive_ = {};
    if (has_points_) return load_points(code);
    others_.resize(code.size());
    for (int i = 0; i < code.size(); ++i) {
      if (code.rank_of_first(i + 1) == code.rank_of_first(i)) continue;
      others_[i].clear();
      for (int j = 0; j < code.size() && others_[i].dim() < rank_; ++j) {
        for (const Row& row : j == i ? std::span<const Row>() : code.basis(j)) others_[i].add(ops_, row);
      }
      if (others_[i].dim() < rank_) positive_.insert(i);
    }
  }

  [[nodiscard]] VariableSet positive() const { return positive_; }

  /// Once a subspace is added that meets the span in `inside`.
  [[nodiscard]] int after(int subspace, std::span<const Row> inside) const {
    if (!positive_.contains(subspace)) return 0;
    if (has_points_) return inside.empty() || Rows::get(inside[0], subspace) == 0 ? 1 : 0;
    Echelon<Rows> span = others_[subspace];
    for (const Row& row : inside) span.add(ops_, row);
    return rank_ - span.dim();
  }

 private:
  /// Points bring their dimensions first, so point i is unit vector i.
  void load_points(const PackedCode<Rows>& code) {
    positive_ = VariableSet::first(rank_);
    for (int i = rank_; i < code.size() && !positive_.empty(); ++i)
      Rows::for_each_entry(code.basis(i)[0], [&](int column, Element /*value*/) { positive_.erase(column); });
  }

  Rows ops_;
  bool has_points_;
  int rank_ = 0;
  VariableSet positive_;
  /// For each subspace: the span of the others.
  std::vector<Echelon<Rows>> others_;
};

}  // namespace clrp::orbits
