// An arc in a plane, as the secants through each other point. Those on none extend it. All hyperplanes of
// arcs look alike, so here a point scores a hash of how many secants meet its own, point by point.
#pragma once

#include "search/methods/orbits/distance/multiset.h"
#include "simd/distance_kernels.h"

namespace clrp::orbits {

class PlaneArc {
 public:
  /// Lines and points must have 16-bit numbers, and a small plane is as quick without.
  [[nodiscard]] static bool takes(const Field& field) {
    return field.order() > 3 && field.order() < kMaxFieldOrder;
  }
  static constexpr int kMostPoints = simd::kArcLanes - 1;

  explicit PlaneArc(const Field& field);

  /// The code must be an arc that spans the plane.
  void load(const Multiset<ByteRows>& code);

  /// The points that extend it.
  [[nodiscard]] std::size_t candidates() const { return candidates_.size(); }
  /// As in multiset.h.
  [[nodiscard]] std::uint32_t number_of(std::size_t candidate) const;
  /// The older points that score as much as it does. Nothing if one scores more.
  [[nodiscard]] std::optional<VariableSet> ties_of(std::size_t candidate) const {
    return ties_[candidate] == simd::kArcBeaten ? std::nullopt : std::optional(VariableSet(ties_[candidate]));
  }
  /// Whether no other extends the arc together with it.
  [[nodiscard]] bool completes(std::size_t candidate) const;

 private:
  [[nodiscard]] std::uint16_t point_of(Element x, Element y, Element z) const;
  [[nodiscard]] std::span<const std::uint16_t> line(std::size_t index) const {
    return std::span(lines_).subspan(index * (order_ + 1), order_ + 1);
  }
  void add(int place, std::uint16_t point);

  const Field* field_;
  simd::DistanceKernels kernels_;
  std::size_t order_;
  std::size_t size_;
  /// The points of each line, and so also the lines through each point.
  std::vector<std::uint16_t> lines_;

  std::vector<std::uint64_t> stamps_;
  std::array<std::uint16_t, kMostPoints> points_{};
  /// As simd::ArcTables has them, for each place in the arc.
  std::vector<std::uint16_t> pencils_;
  std::vector<std::uint32_t> secants_;
  std::vector<const std::uint16_t*> own_pencils_;
  std::vector<std::uint16_t> gains_;
  std::vector<std::uint8_t> is_summed_;
  std::vector<std::uint16_t> candidates_;
  std::vector<std::uint16_t> ties_;
};

}  // namespace clrp::orbits
