#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "simd/oracle/kernels.h"

namespace clrp::oracle {

/// An element: its base-p digits are its coefficients modulo the field's polynomial.
using Entry = std::uint32_t;

/// Whether it is a prime below 2^31, a power of two up to 2^16, or any prime power up to 256.
[[nodiscard]] bool is_large_field_order(std::uint64_t order);

/// A field of the rank oracle, with the kernels that serve it. It is immutable.
class LargeField {
 public:
  /// The digits of `polynomial` are the coefficients of the modulus, and zero means Conway's. The latest few
  /// fields are kept for the next caller. Throws InputError unless the two make a field.
  [[nodiscard]] static std::shared_ptr<const LargeField> of(std::uint32_t order,
                                                            std::uint32_t polynomial = 0);

  LargeField(std::uint32_t order, std::uint32_t polynomial, simd::Target target);
  LargeField(const LargeField&) = delete;
  LargeField& operator=(const LargeField&) = delete;

  [[nodiscard]] std::uint32_t order() const { return data_.order; }
  [[nodiscard]] std::uint32_t characteristic() const { return characteristic_; }
  [[nodiscard]] int degree() const { return degree_; }
  /// Zero for a prime field.
  [[nodiscard]] std::uint32_t polynomial() const { return polynomial_; }
  [[nodiscard]] bool has_usual_polynomial() const;
  [[nodiscard]] std::string name() const { return "GF(" + std::to_string(order()) + ")"; }

  [[nodiscard]] Entry add(Entry a, Entry b) const;
  [[nodiscard]] Entry negate(Entry a) const;
  /// Slow: for readers and tables, and not for elimination.
  [[nodiscard]] Entry multiply(Entry a, Entry b) const;
  [[nodiscard]] Entry power(Entry a, std::uint64_t exponent) const;

  /// By element, the same one modulo Conway's polynomial. For up to 256 elements.
  [[nodiscard]] std::array<std::uint8_t, 256> usual_elements() const;

  /// Writes a cell for each entry, even over GF(2). Throws InputError if one is no element.
  void encode(std::span<const Entry> entries, std::byte* cells) const;

  [[nodiscard]] bool has_bits() const { return order() == 2; }
  [[nodiscard]] int cells_for(int columns) const { return has_bits() ? (columns + 7) / 8 : columns; }
  /// Whole vectors, and at least one.
  [[nodiscard]] std::size_t stride_for(int columns) const;
  /// Not for GF(2). Over a large prime it is the stored entry times a constant, which no echelon form sees.
  template <class Cell>
  [[nodiscard]] Entry element_in(Cell cell) const {
    if constexpr (sizeof(Cell) == 1) return of_bytes_[cell];
    if (data_.arithmetic == simd::oracle::Arithmetic::kGfni16)
      return of_bytes_[cell & 255] ^ of_bytes_[256 + ((cell >> 8) & 255)];
    return degree_ > 1 ? Entry{cell} >> data_.shift : static_cast<Entry>(cell * radix_inverse_ % order());
  }

  [[nodiscard]] const simd::oracle::FieldData& data() const { return data_; }
  [[nodiscard]] const simd::oracle::RowKernels& row_kernels() const { return row_kernels_; }
  [[nodiscard]] const simd::oracle::RankKernels& rank_kernels() const { return rank_kernels_; }
  [[nodiscard]] simd::oracle::SetKernel set_kernel() const { return set_kernel_; }

 private:
  void choose_polynomial(std::uint32_t polynomial);
  /// By element, its image in the field with that modulus.
  [[nodiscard]] std::array<std::uint8_t, 256> images_modulo(std::uint32_t modulus) const;
  void prepare_bytes();
  void prepare_carryless();
  void prepare_tower();
  void prepare_prime();

  std::uint32_t characteristic_ = 0;
  int degree_ = 0;
  std::uint32_t polynomial_ = 0;
  simd::oracle::FieldData data_;
  simd::oracle::RowKernels row_kernels_{};
  simd::oracle::RankKernels rank_kernels_{};
  simd::oracle::SetKernel set_kernel_ = nullptr;
  simd::oracle::Encoder encoder_ = nullptr;
  /// The element of each low byte of a cell, and then of each high one.
  std::array<std::uint16_t, 512> of_bytes_{};
  std::vector<std::uint32_t> logarithms_;
  std::vector<std::uint16_t> powers_;
  std::vector<std::uint16_t> inverses_;
  std::uint64_t radix_inverse_ = 0;
};

using SharedField = std::shared_ptr<const LargeField>;

}  // namespace clrp::oracle
