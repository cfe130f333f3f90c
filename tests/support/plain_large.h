// The plain twins of the rank oracle's large fields. They share nothing with it but the table of polynomials.
#pragma once

#include "core/oracle/packed_rows.h"
#include "tests/support/plain.h"

namespace clrp::test {

using Entries = std::vector<oracle::Entry>;

struct LargeMatrix {
  int rows = 0;
  int columns = 0;
  Entries entries;

  [[nodiscard]] oracle::Entry& at(int row, int column) { return entries[(row * columns) + column]; }
  [[nodiscard]] oracle::MatrixView view() const { return {rows, columns, entries}; }
};

class PlainLargeField {
 public:
  explicit PlainLargeField(std::uint32_t order, std::uint32_t polynomial = 0);

  [[nodiscard]] std::uint32_t order() const { return order_; }
  /// The product's own, on the active target.
  [[nodiscard]] oracle::SharedField field() const { return oracle::LargeField::of(order_, given_); }
  [[nodiscard]] std::string name() const;

  /// a + factor * b, for a factor in the prime field.
  [[nodiscard]] oracle::Entry add(oracle::Entry a, oracle::Entry b, std::uint64_t factor = 1) const;
  [[nodiscard]] oracle::Entry multiply(oracle::Entry a, oracle::Entry b) const;
  [[nodiscard]] LargeMatrix product(LargeMatrix a, LargeMatrix b) const;
  [[nodiscard]] int rank(LargeMatrix matrix) const;

  /// Any rank is likely, and so are zeros, ones and the largest element.
  [[nodiscard]] LargeMatrix degenerate_matrix(Random& random, int rows, int columns) const;
  /// One entry in `odds_of_rare` is one of those three.
  [[nodiscard]] LargeMatrix matrix(Random& random, int rows, int columns, int odds_of_rare = 1000) const;

 private:
  std::uint32_t order_;
  std::uint32_t given_;
  std::uint32_t prime_ = 2;
  std::uint32_t modulus_ = 0;
};

/// Each kind of arithmetic at the ends of its range, and polynomials that are not the usual ones.
[[nodiscard]] const std::vector<PlainLargeField>& sample_fields();

/// Subspaces as a caller gives them.
struct GivenSubspaces {
  LargeMatrix rows;
  std::vector<int> counts;

  [[nodiscard]] LargeMatrix rows_of(std::span<const int> members) const;
};

}  // namespace clrp::test
