#pragma once

#include <utility>

#include "core/base/variable_set.h"
#include "search/methods/orbits/forms/packed_code.h"

namespace clrp::orbits {

/// A code that is being grown, whose subspaces may repeat. Each that is added gets a new stamp, by which
/// tables of the code see how much of them still holds.
template <class Rows>
class Multiset {
 public:
  using Row = typename Rows::Row;

  [[nodiscard]] const PackedCode<Rows>& packed() const { return code_; }
  [[nodiscard]] int size() const { return code_.size(); }
  [[nodiscard]] int rank() const { return code_.rank(); }
  [[nodiscard]] std::span<const Row> basis(int i) const { return code_.basis(i); }

  /// As PackedCode's.
  void push(std::span<const Row> inside, int outside) {
    stamps_[size()] = ++last_stamp_;
    code_.push(inside, outside);
  }
  void truncate(int size) { code_.truncate(size); }
  void start_in(int rank) { code_.start_in(rank); }

  /// How many subspaces it still shares with the code whose stamps were noted.
  [[nodiscard]] int shared_with(std::span<const std::uint64_t> stamps) const {
    int shared = std::min(size(), static_cast<int>(stamps.size()));
    while (shared > 0 && stamps[shared - 1] != stamps_[shared - 1]) --shared;
    return shared;
  }
  [[nodiscard]] std::uint64_t stamp(int i) const { return stamps_[i]; }

 private:
  PackedCode<Rows> code_;
  std::array<std::uint64_t, kMaxVariables> stamps_{};
  std::uint64_t last_stamp_ = 0;
};

/// A vector's number has its entries as digits, the first one lowest. So a space keeps its numbers when it
/// grows. A point has the number of its vector whose last entry that is not zero is 1: from q^i up to 2 q^i.
template <class Rows>
class Numbering {
 public:
  using Row = typename Rows::Row;

  explicit Numbering(const Rows& ops) : ops_(ops) {}

  /// It stops growing at 2^40.
  [[nodiscard]] std::uint64_t vectors(int rank) const {
    std::uint64_t count = 1;
    for (int i = 0; i < rank; ++i) count = std::min(count * ops_.order(), std::uint64_t{1} << 40);
    return count;
  }
  /// Past the numbers of all points.
  [[nodiscard]] std::uint64_t point_limit(int rank) const { return rank == 0 ? 0 : 2 * vectors(rank - 1); }

  /// Returns false as soon as `visit` does.
  template <class Visit>
  bool all_points(int rank, const Visit& visit) const {
    for (std::uint64_t i = 0, first = 1; std::cmp_less(i, rank); ++i, first *= ops_.order()) {
      for (std::uint64_t number = first; number < 2 * first; ++number) {
        if (!visit(static_cast<std::uint32_t>(number))) return false;
      }
    }
    return true;
  }

  [[nodiscard]] Row vector_of(std::uint32_t number) const {
    if constexpr (std::is_same_v<Rows, BinaryRows>) return number;
    Row row{};
    for (int i = 0; number != 0; ++i, number /= ops_.order())
      Rows::set(row, i, static_cast<Element>(number % ops_.order()));
    return row;
  }
  /// As a code holds it.
  [[nodiscard]] Row point_at(std::uint32_t number) const { return ops_.normalised(vector_of(number)); }

  [[nodiscard]] std::uint32_t number_of(const Row& row, int rank, Element factor = 1) const {
    if constexpr (std::is_same_v<Rows, BinaryRows>) return static_cast<std::uint32_t>(row);
    std::uint32_t number = 0;
    while (--rank >= 0)
      number = (number * ops_.order()) + ops_.field().multiply(factor, Rows::get(row, rank));
    return number;
  }
  [[nodiscard]] std::uint32_t point_of(const Row& row, int rank) const {
    if constexpr (std::is_same_v<Rows, BinaryRows>) return static_cast<std::uint32_t>(row);
    while (Rows::get(row, rank - 1) == 0) --rank;
    return number_of(row, rank, ops_.invert(Rows::get(row, rank - 1)));
  }

 private:
  Rows ops_;
};

}  // namespace clrp::orbits
