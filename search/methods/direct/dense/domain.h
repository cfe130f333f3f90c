// Where the rest of a half-built subspace W may lie: a space U / W, and its image modulo F + W for every
// flat F, one flat in each lane. A new vector either adds one to the rank of a flat or falls inside it,
// and the bounds on those gains drive everything:
//
//  - A flat that may gain no more must contain all the rest, so U shrinks to the part inside it.
//  - A flat that needs every remaining vector to gain excludes the points inside it.
//  - If n more vectors must fall inside a space of dimension k, then one of them lies in *any* fixed
//    subspace of dimension k - n + 1. The smallest such subspace is where the search branches.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "search/methods/direct/dense/flat_store.h"

namespace clrp::direct {

template <class Rows>
class Domain {
 public:
  using Row = typename Rows::Row;

  /// `scratch` is shared by the domains of one thread.
  Domain(const Context& context, const Rows& ops, simd::LaneBatch& scratch);

  /// With W zero. Returns false if no subspace has this shape and obeys the bounds.
  [[nodiscard]] bool start(const Stage& stage, const FlatStore<Rows>& flats,
                           const UnplacedVariable& candidate, Option option);

  /// With W grown by a point that `parent` admits. Returns false if that cannot be completed.
  [[nodiscard]] bool descend(const Domain& parent, const Row& point);

  /// Moves the subspace to branch on to the front of the basis, and returns its dimension, or 0 if it holds
  /// no admissible point.
  [[nodiscard]] int choose_branch();

  /// `point` has its coordinates in this domain's basis. Needs choose_branch().
  [[nodiscard]] bool admits(const Row& point) const {
    return context_->kernels.all_nonzero(context_->shape, images(), &point, required_.data(), bounds_.flats);
  }

  [[nodiscard]] Row vector_at(const Row& point) const { return ops_.combine(point, basis_.data()); }
  [[nodiscard]] std::span<const Row> basis() const {
    return {basis_.data(), static_cast<std::size_t>(size_)};
  }

  /// How many vectors W still lacks.
  [[nodiscard]] int missing() const { return missing_; }
  [[nodiscard]] const std::uint8_t* gained() const { return gained_.data(); }

  /// About log_q of the number of ways to complete W.
  [[nodiscard]] int freedom() const;

 private:
  [[nodiscard]] simd::LaneRows images() const { return images_->rows(kFirstRow); }
  [[nodiscard]] std::size_t scanned_lanes() const { return (bounds_.flats + 15) / 16 * 16; }

  void size_for(const GainBounds& bounds);
  void rank_images(int rows);
  bool narrow();
  int rebase_on_kernel(std::size_t flat, bool keep_complement);

  const Context* context_;
  Rows ops_;
  simd::LaneBatch* scratch_;

  GainBounds bounds_;
  int missing_ = 0;
  int size_ = 0;
  std::array<Row, Rows::kMaxColumns> basis_;
  /// The flat store itself, until the basis first changes.
  const simd::LaneBatch* images_ = nullptr;
  simd::LaneBatch own_images_;

  std::vector<std::uint8_t> gained_;
  std::vector<std::uint8_t> image_ranks_;
  std::vector<std::uint8_t> required_;
};

}  // namespace clrp::direct
