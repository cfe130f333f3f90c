// The vectors that one step has refuted: no solution's subspace holds W and one of them. A failed vector
// takes its whole orbit with it, and orbits are never listed: each is kept as its submodule (stabiliser.h).
#pragma once

#include <cstdint>
#include <vector>

#include "core/base/key_table.h"
#include "search/methods/direct/dense/stabiliser.h"

namespace clrp::direct {

template <class Rows>
class RefutedVectors {
 public:
  using Row = typename Rows::Row;

  explicit RefutedVectors(const Rows& ops) : ops_(ops) {}

  [[nodiscard]] bool empty() const { return orbits_.empty(); }
  void clear() { orbits_.clear(); }

  /// Call before the first add(). `base` is W. `stabiliser` keeps W and a space of dimension `reach`
  /// that holds W and every vector that could still be in a solution; null means scalars only.
  void begin(const Echelon<Rows>& base, const Stabiliser<Rows>* stabiliser, int reach) {
    base_ = &base;
    stabiliser_ = stabiliser;
    reach_ = reach;
    points_.clear();
    memos_.clear();
  }

  void add(const Row& vector) {
    if (orbits_.stored_items() >= kMostRows) return;  // forgetting only costs time
    const Row point = point_of(vector);
    orbits_.insert(stabiliser_ == nullptr ? std::span(&point, 1) : submodule(point));
  }

  /// `vector` must lie outside W.
  [[nodiscard]] bool contains(const Row& vector) {
    const Row point = point_of(vector);
    if (stabiliser_ == nullptr) return orbits_.find({&point, 1}) != kAbsent;

    // The memo only saves work. Every yes rests on a comparison of whole submodules.
    const std::uint32_t known =
        points_.size() < kMostMemos ? points_.insert({&point, 1}) : points_.find({&point, 1});
    if (known < memos_.size() && (memos_[known].refuted || !orbits_.has_hash(memos_[known].orbit_hash))) {
      return memos_[known].refuted;
    }
    const std::span<const Row> orbit = submodule(point);
    const bool refuted = orbits_.find(orbit) != kAbsent;
    if (known == kAbsent) return refuted;
    memos_.resize(points_.size());
    memos_[known] = {KeyTable<Row>::hash(orbit), refuted};
    return refuted;
  }

 private:
  static constexpr std::uint32_t kAbsent = KeyTable<Row>::kAbsent;
  static constexpr std::size_t kMostRows = std::size_t{1} << 21;
  static constexpr std::size_t kMostMemos = std::size_t{1} << 16;

  struct Memo {
    std::uint64_t orbit_hash = 0;
    bool refuted = false;
  };

  [[nodiscard]] Row point_of(const Row& vector) const {
    return ops_.normalised(base_->reduced(ops_, vector));
  }

  std::span<const Row> submodule(const Row& point) {
    span_ = *base_;
    span_.add(ops_, point);
    stabiliser_->add_submodule(ops_, point, reach_, span_);
    span_.sort();
    return span_.rows();
  }

  Rows ops_;
  const Echelon<Rows>* base_ = nullptr;
  const Stabiliser<Rows>* stabiliser_ = nullptr;
  int reach_ = 0;
  Echelon<Rows> span_;
  KeyTable<Row> orbits_;
  KeyTable<Row> points_;
  std::vector<Memo> memos_;
};

}  // namespace clrp::direct
