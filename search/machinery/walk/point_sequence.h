// The projective points of a space, in a fixed or a shuffled order, made one at a time from a number.
//
// Where the stabiliser scales blocks of coordinates apart from each other, each block is normalised by
// itself. That is what makes large fields cheap: a point in general position to a basis has q^(k-1)
// values, but is one of 2^k candidates.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>
#include <span>

#include "core/algebra/field.h"
#include "core/base/hash.h"

namespace clrp::walk {

template <class Rows>
class PointSequence {
 public:
  using Row = typename Rows::Row;

  /// Each block is a bit mask of coordinates. With more than `most_listed` points, the sequence is an
  /// endless random sample.
  PointSequence(const Rows& ops, std::span<const std::uint64_t> blocks, std::uint64_t most_listed)
      : ops_(ops), block_count_(blocks.size()) {
    constexpr std::uint64_t kCeiling = std::uint64_t{1} << 32;  // keeps every product below in range
    std::uint64_t choices = 1;
    for (std::size_t b = 0; b < block_count_; ++b) {
      std::uint64_t points = 0;
      for (int i = 0; i < std::popcount(blocks[b]); ++i)
        points = std::min((points * ops_.order()) + 1, 2 * kCeiling);
      blocks_[b] = {blocks[b], points};
      choices = choices > 2 * kCeiling / (points + 1) ? 2 * kCeiling : choices * (points + 1);
    }
    size_ = choices - 1;
    sampled_ = size_ > std::min(most_listed, kCeiling);
  }

  [[nodiscard]] bool is_sampled() const { return sampled_; }
  [[nodiscard]] std::uint64_t size() const { return sampled_ ? std::uint64_t{1} << 62 : size_; }

  /// Unless `anywhere`, the order starts at a point of zeros and ones, which a field automorphism keeps.
  void shuffle(std::uint64_t seed, bool anywhere) {
    seed_ = seed;
    if (sampled_ || size_ == 1) return;
    start_ = anywhere ? mix(seed) % size_ : 2 * (blocks_[0].points / ops_.order()) % size_;
    stride_ = mix(seed, 1) % size_;
    while (std::gcd(stride_, size_) != 1) ++stride_;
    stride_ %= size_;
  }

  [[nodiscard]] Row at(std::uint64_t position) const {
    if (sampled_) return sample(position);
    std::uint64_t number =
        1 + (stride_ == 1 && start_ == 0 ? position : (start_ + (position * stride_)) % size_);
    Row point{};
    for (std::size_t b = 0; b + 1 < block_count_; ++b) {
      fill_block(blocks_[b].coordinates, number % (blocks_[b].points + 1), point);
      number /= blocks_[b].points + 1;
    }
    fill_block(blocks_[block_count_ - 1].coordinates, number, point);
    return point;
  }

 private:
  struct Block {
    std::uint64_t coordinates;
    std::uint64_t points;
  };

  /// The remainder changes nothing, but shows GCC that the column is in range.
  static int first_of(std::uint64_t coordinates) { return std::countr_zero(coordinates) % Rows::kMaxColumns; }

  /// 0 is the zero vector; then come 1; 01, 11, 21; 001, 101, ... over GF(3). These are the numerals of
  /// bijective base q, with a 1 after the last digit.
  void fill_block(std::uint64_t coordinates, std::uint64_t number, Row& point) const {
    if (number == 0) return;
    for (auto rest = static_cast<std::uint32_t>(number - 1); rest > 0; coordinates &= coordinates - 1) {
      --rest;
      Rows::set(point, first_of(coordinates), static_cast<Element>(rest % ops_.order()));
      rest /= ops_.order();
    }
    Rows::set(point, first_of(coordinates), 1);
  }

  [[nodiscard]] Row sample(std::uint64_t position) const {
    Row point{};
    for (std::uint64_t state = mix(seed_, position); Rows::is_zero(point);) {
      for (std::size_t b = 0; b < block_count_; ++b) {
        for (std::uint64_t rest = blocks_[b].coordinates; rest != 0; rest &= rest - 1) {
          state = mix(state);
          Rows::set(point, first_of(rest), static_cast<Element>(state % ops_.order()));
        }
      }
    }
    return point;
  }

  Rows ops_;
  std::size_t block_count_;
  std::array<Block, Rows::kMaxColumns> blocks_;
  std::uint64_t size_ = 0;
  bool sampled_ = false;
  std::uint64_t seed_ = 0;
  std::uint64_t start_ = 0;
  std::uint64_t stride_ = 1;
};

}  // namespace clrp::walk
