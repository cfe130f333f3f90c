// A code of n subspaces extends up to n parents, and only one route is needed: the one that adds, last, a
// subspace of least dimension and, among those, of highest score. Any score that isomorphisms keep will do.
// Most candidates lose to an older subspace, and are dropped before any canonical form.
//
// A subspace scores the sum, over the hyperplanes that contain it, of a hash of what else they contain. A
// candidate changes only the hyperplanes on itself, so all the scores cost one vector addition for each.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/subset.h"
#include "search/methods/orbits/forms/geometry.h"
#include "search/methods/orbits/forms/packed_code.h"

namespace clrp::orbits {

using simd::Standing;

template <class Rows>
class DeletionFilter {
 public:
  explicit DeletionFilter(const Rows& ops)
      : ops_(ops), kernels_(simd::point_kernels(simd::active_target())) {}

  /// For candidates of dimension `dim`, with which `parent` spans the space of `geometry`.
  void prepare(const PackedCode<Rows>& parent, int dim, const Geometry& geometry) {
    words_ = geometry.words();
    sets_.resize(parent.size() * words_);
    contents_.assign(geometry.padded_size(), 0);
    peers_ = 0;
    for (int i = 0; i < parent.size(); ++i) {
      geometry.hyperplanes_on(ops_, parent.basis(i), &sets_[i * words_]);
      for_each_hyperplane(&sets_[i * words_],
                          [&](std::size_t h) { contents_[h] = plus(contents_[h], weight(parent.dim(i))); });
      peers_ |= parent.dim(i) == dim ? singleton(i) : 0;
    }

    // Lane 0 is the candidate, and the others are its rivals.
    lanes_ = 1 + std::popcount(peers_);
    stride_ = lanes_ <= simd::kHashLanes / 2 ? simd::kHashLanes / 2 : simd::kHashLanes;
    gains_.assign((geometry.size() * stride_) + simd::kHashLanes, 0);
    base_.fill(0);
    rivals_.fill(0);
    for (std::size_t h = 0; h < geometry.size(); ++h)
      gains_[h * stride_] = simd::scramble(plus(contents_[h], weight(dim)));
    for (int i = 0, lane = 0; i < parent.size(); ++i) {
      if (parent.dim(i) != dim) continue;
      rivals_[++lane] = 0xFFFF;
      for_each_hyperplane(&sets_[i * words_], [&](std::size_t h) {
        const std::uint16_t before = simd::scramble(contents_[h]);
        base_[lane] = plus(base_[lane], before);
        gains_[(h * stride_) + lane] = static_cast<std::uint16_t>(gains_[h * stride_] - before);
      });
    }
  }

  /// `sets` has the hyperplanes on each candidate.
  void judge(const std::uint64_t* sets, std::span<Standing> standings) const {
    kernels_.judge({base_.data(), gains_.data(), stride_, rivals_.data(), lanes_}, sets, words_, standings);
  }

  /// The subspaces of the parent that score the same as a candidate with these hyperplanes on it.
  [[nodiscard]] Subset tied_with(const std::uint64_t* set) const {
    std::array<std::uint16_t, simd::kHashLanes> scores = base_;
    for_each_hyperplane(set, [&](std::size_t h) {
      for (std::size_t lane = 0; lane < lanes_; ++lane)
        scores[lane] = plus(scores[lane], gains_[(h * stride_) + lane]);
    });
    Subset tied = 0;
    std::size_t lane = 0;
    for (const int peer : Members(peers_)) tied |= scores[++lane] == scores[0] ? singleton(peer) : 0;
    return tied;
  }

 private:
  static std::uint16_t plus(std::uint16_t a, std::uint16_t b) { return static_cast<std::uint16_t>(a + b); }
  static std::uint16_t weight(int dim) { return simd::scramble(static_cast<std::uint16_t>(dim)); }

  template <class Visit>
  void for_each_hyperplane(const std::uint64_t* set, Visit visit) const {
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::uint64_t bits = set[word]; bits != 0; bits &= bits - 1)
        visit((64 * word) + std::countr_zero(bits));
    }
  }

  Rows ops_;
  simd::PointKernels kernels_;
  std::size_t words_ = 0;
  /// The parent's subspaces of the candidates' dimension.
  Subset peers_ = 0;
  std::size_t lanes_ = 0;
  std::size_t stride_ = 0;
  std::vector<std::uint64_t> sets_;
  std::vector<std::uint16_t> contents_;
  std::vector<std::uint16_t> gains_;
  std::array<std::uint16_t, simd::kHashLanes> base_{};
  std::array<std::uint16_t, simd::kHashLanes> rivals_{};
};

}  // namespace clrp::orbits
