#include "search/methods/orbits/forms/geometry.h"

#include <array>
#include <memory>
#include <mutex>

#include "core/base/limits.h"

namespace clrp::orbits {
namespace {

/// PG(6,3) has 1,093 points. The tables grow with the square of this.
constexpr int kMostPoints = 1100;
constexpr int kLargestRank = 10;

bool is_small(int order, int rank) {
  int points = 0;
  for (int i = 0; i < rank && points <= kMostPoints; ++i) points = (points * order) + 1;
  return rank > 0 && points <= kMostPoints;
}

}  // namespace

const Geometry* Geometry::of(const Field& field, int rank) {
  struct Slot {
    std::once_flag built;
    std::unique_ptr<const Geometry> geometry;
  };
  static std::array<std::array<Slot, kLargestRank + 1>, kMaxFieldOrder + 1> slots;
  if (!is_small(field.order(), rank)) return nullptr;
  Slot& slot = slots[field.order()][rank];
  std::call_once(slot.built, [&] { slot.geometry = std::make_unique<Geometry>(field, rank); });
  return slot.geometry.get();
}

Geometry::Geometry(const Field& field, int rank) : rank_(rank) {
  using Coordinates = std::array<Element, kLargestRank>;
  const auto order = static_cast<std::size_t>(field.order());
  std::size_t vector_count = 1;
  for (int i = 0; i < rank; ++i) vector_count *= order;

  // The first vector that is met on each point stands for it. Over GF(2), point v - 1 is vector v.
  constexpr std::uint16_t kUnseen = UINT16_MAX;
  points_.assign(vector_count, kUnseen);
  std::vector<Coordinates> vectors;
  for (std::size_t number = 1; number < vector_count; ++number) {
    if (points_[number] != kUnseen) continue;
    Coordinates& entries = vectors.emplace_back();
    for (std::size_t i = 0, rest = number; rest > 0; ++i, rest /= order)
      entries[i] = static_cast<Element>(rest % order);
    for (std::size_t factor = 1; factor < order; ++factor) {
      std::size_t multiple = 0;
      for (int i = rank - 1; i >= 0; --i)
        multiple = (multiple * order) + field.multiply(static_cast<Element>(factor), entries[i]);
      points_[multiple] = static_cast<std::uint16_t>(vectors.size() - 1);
    }
  }

  size_ = vectors.size();
  masks_.resize(size_ * padded_size());
  bits_.resize(size_ * words());
  const auto mark = [&](std::size_t point, std::size_t hyperplane) {
    masks_[(point * padded_size()) + hyperplane] = 0xFFFF;
    bits_[(point * words()) + (hyperplane / 64)] |= std::uint64_t{1} << (hyperplane % 64);
  };
  for (std::size_t a = 0; a < size_; ++a) {
    for (std::size_t b = 0; b <= a; ++b) {
      Element product = 0;
      for (int i = 0; i < rank; ++i)
        product = field.add(product, field.multiply(vectors[a][i], vectors[b][i]));
      if (product != 0) continue;
      mark(a, b);
      mark(b, a);
    }
  }
}

}  // namespace clrp::orbits
