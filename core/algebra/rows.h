// Arithmetic on single packed rows. Algorithms are templates over one of the three classes here, so the
// field's representation is chosen once, by with_rows(), and never inside a loop.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "core/algebra/field.h"
#include "core/base/limits.h"
#include "simd/kernels.h"

namespace clrp {

static_assert(max_rank(2) == simd::kBinaryColumns && max_rank(3) == simd::kWideColumns);

/// What follows from a representation's get, set, add_multiple and for_each_entry.
template <class Rows, class Row>
class RowAlgebra {
 public:
  [[nodiscard]] const Field& field() const { return *field_; }

  [[nodiscard]] static bool is_zero(const Row& row) { return row == Row{}; }

  [[nodiscard]] static Row unit(int column) {
    Row row{};
    Rows::set(row, column, 1);
    return row;
  }

  [[nodiscard]] Row scaled(Element factor, const Row& row) const {
    if (factor == 1) return row;
    Row product{};
    self().add_multiple(product, factor, row);
    return product;
  }

  /// The multiple of a non-zero row whose first non-zero entry is 1.
  [[nodiscard]] Row normalised(const Row& row) const {
    return scaled(self().invert(Rows::get(row, Rows::lead(row))), row);
  }

  /// The vector `coefficients` times the matrix `rows`.
  [[nodiscard]] Row combine(const Row& coefficients, const Row* rows) const {
    Row sum{};
    Rows::for_each_entry(coefficients,
                         [&](int i, Element value) { self().add_multiple(sum, value, rows[i]); });
    return sum;
  }

  /// The Frobenius automorphism, applied to each entry.
  [[nodiscard]] Row conjugate(const Row& row) const {
    Row image{};
    Rows::for_each_entry(
        row, [&](int column, Element value) { Rows::set(image, column, field_->frobenius(value)); });
    return image;
  }

  [[nodiscard]] static Row pack(std::span<const Element> entries) {
    Row row{};
    for (int column = 0; const Element value : entries) Rows::set(row, column++, value);
    return row;
  }

 private:
  friend Rows;
  explicit RowAlgebra(const Field& field) : field_(&field) {}

  [[nodiscard]] const Rows& self() const { return static_cast<const Rows&>(*this); }

  const Field* field_;
};

class BinaryRows : public RowAlgebra<BinaryRows, simd::WordRow> {
 public:
  using Row = simd::WordRow;
  static constexpr int kMaxColumns = simd::kBinaryColumns;

  explicit BinaryRows(const Field& field) : RowAlgebra(field) {}

  static constexpr unsigned order() { return 2; }
  static Element negate(Element a) { return a; }
  static Element invert(Element /*a*/) { return 1; }

  static Element get(Row row, int column) { return static_cast<Element>((row >> column) & 1); }
  /// The entry must be zero beforehand, here and in the other representations.
  static void set(Row& row, int column, Element value) { row |= Row{value} << column; }
  /// The first non-zero column of a non-zero row.
  static int lead(Row row) { return std::countr_zero(row); }
  static void add_multiple(Row& target, Element factor, Row source) { target ^= source & (0 - Row{factor}); }

  template <class Visit>
  static void for_each_entry(Row row, Visit visit) {
    simd::for_each_binary_entry(row, visit);
  }
};

class TernaryRows : public RowAlgebra<TernaryRows, simd::WordRow> {
 public:
  using Row = simd::WordRow;
  static constexpr int kMaxColumns = simd::kWideColumns;

  explicit TernaryRows(const Field& field) : RowAlgebra(field) {}

  static constexpr unsigned order() { return 3; }
  static Element negate(Element a) { return static_cast<Element>((a >> 1) | ((a & 1) << 1)); }
  static Element invert(Element a) { return a; }

  static Element get(Row row, int column) {
    return static_cast<Element>(((row >> column) & 1) | ((row >> (column + 31)) & 2));
  }
  static void set(Row& row, int column, Element value) {
    row |= (Row{value & 1U} | (Row{value & 2U} << 31)) << column;
  }
  static int lead(Row row) { return std::countr_zero(row | (row >> 32)); }
  static void add_multiple(Row& target, Element factor, Row source) {
    const Row term = std::rotl(source, 16 * (factor & 2));  // a factor 2 swaps the planes
    target = simd::ternary_add(target, term & (0 - static_cast<Row>(factor != 0)));
  }

  template <class Visit>
  static void for_each_entry(Row row, Visit visit) {
    simd::for_each_ternary_entry(row, visit);
  }
};

class ByteRows : public RowAlgebra<ByteRows, simd::ByteRow> {
 public:
  using Row = simd::ByteRow;
  static constexpr int kMaxColumns = simd::kWideColumns;

  explicit ByteRows(const Field& field)
      : RowAlgebra(field), add_multiple_(simd::byte_row_kernel(field.tables(), simd::active_target())) {}

  [[nodiscard]] unsigned order() const { return static_cast<unsigned>(field().order()); }
  [[nodiscard]] Element negate(Element a) const { return field().negate(a); }
  [[nodiscard]] Element invert(Element a) const { return field().invert(a); }

  static Element get(const Row& row, int column) { return row.entries[column]; }
  static void set(Row& row, int column, Element value) { row.entries[column] = value; }
  static int lead(const Row& row) {
    int column = 0;
    for (const std::uint64_t word : std::bit_cast<std::array<std::uint64_t, 4>>(row)) {
      column += std::countr_zero(word) / 8;
      if (word != 0) break;
    }
    return column;
  }
  void add_multiple(Row& target, Element factor, const Row& source) const {
    if (factor != 0) add_multiple_(field().tables(), target, factor, source);
  }

  template <class Visit>
  static void for_each_entry(const Row& row, Visit visit) {
    simd::for_each_byte_entry(row, visit);
  }

 private:
  simd::ByteRowKernel add_multiple_;
};

/// Calls `visit` with the row arithmetic of the field.
template <class Visit>
decltype(auto) with_rows(const Field& field, Visit&& visit) {
  if (field.order() == 2) return visit(BinaryRows(field));
  if (field.order() == 3) return visit(TernaryRows(field));
  return visit(ByteRows(field));
}

}  // namespace clrp

/// Instantiates a class template for each row representation.
#define CLRP_INSTANTIATE_FOR_ROWS(Template) \
  template class Template<BinaryRows>;      \
  template class Template<TernaryRows>;     \
  template class Template<ByteRows>
