// In a small projective space, a subspace is also the set of hyperplanes that contain it, and sums over
// hyperplanes give cheap, strong invariants. Larger spaces have no Geometry, and do without those.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/algebra/rows.h"
#include "simd/point_kernels.h"

namespace clrp::orbits {

class Geometry {
 public:
  /// Null if the space is too large. Built on first use, and shared by all threads.
  static const Geometry* of(const Field& field, int rank);

  Geometry(const Field& field, int rank);

  /// The number of points, which is also the number of hyperplanes.
  [[nodiscard]] std::size_t size() const { return size_; }
  /// In a set of hyperplanes.
  [[nodiscard]] std::size_t words() const { return (size_ + 63) / 64; }
  [[nodiscard]] std::size_t padded_size() const { return 64 * words(); }

  template <class Rows>
  [[nodiscard]] std::uint16_t point_of(const Rows& ops, const typename Rows::Row& vector) const {
    if constexpr (std::is_same_v<Rows, BinaryRows>) {
      return static_cast<std::uint16_t>(vector - 1);
    } else {
      std::size_t number = 0;
      for (int i = rank_ - 1; i >= 0; --i) number = (number * ops.order()) + Rows::get(vector, i);
      return points_[number];
    }
  }

  /// 0xFFFF for each hyperplane on the point.
  [[nodiscard]] const std::uint16_t* masks_of(std::size_t point) const {
    return &masks_[point * padded_size()];
  }

  /// The set of hyperplanes that contain all of `rows`, which must not be empty.
  template <class Rows>
  void hyperplanes_on(const Rows& ops, std::span<const typename Rows::Row> rows, std::uint64_t* set) const {
    std::fill_n(set, words(), ~std::uint64_t{0});
    for (const auto& row : rows) {
      const std::uint64_t* on_point = &bits_[point_of(ops, row) * words()];
      for (std::size_t word = 0; word < words(); ++word) set[word] &= on_point[word];
    }
  }

 private:
  int rank_;
  std::size_t size_ = 0;
  /// By the vector's entries, read as a number.
  std::vector<std::uint16_t> points_;
  std::vector<std::uint16_t> masks_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace clrp::orbits
