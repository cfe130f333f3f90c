// The minors of [I|A] are numbered by their sets of columns, in colex order. A minor whose last column is x
// is linear in x: with T its other columns, it is the sum over the rows i outside T of x[i] times the minor
// of T and column i, with a sign. Those terms depend on the rank alone, so they are listed once.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace clrp::matroid {

class CofactorPlan {
 public:
  /// A minor's number, a row, and a sign, from the high bits to the low.
  using Term = std::uint32_t;
  static constexpr std::size_t kMostMinors = std::size_t{1} << 23;

  static constexpr std::uint32_t minor_of(Term term) { return term >> 8; }
  static constexpr int row_of(Term term) { return static_cast<int>((term & 0xFF) >> 1); }
  /// Twice the row, and one more for a minus sign.
  static constexpr int signed_row_of(Term term) { return static_cast<int>(term & 0xFF); }

  explicit CofactorPlan(int rank) : rank_(rank) {}

  [[nodiscard]] int rank() const { return rank_; }
  /// How many sets T are listed.
  [[nodiscard]] std::size_t size() const { return first_terms_.size() - 1; }
  /// Lists each T within the first `columns`, and returns their number.
  std::size_t cover(int columns);

  [[nodiscard]] std::span<const std::uint8_t> columns_of(std::size_t set) const {
    return {columns_.data() + (set * (rank_ - 1)), static_cast<std::size_t>(rank_ - 1)};
  }
  /// By increasing row.
  [[nodiscard]] std::span<const Term> terms_of(std::size_t set) const {
    return {terms_.data() + first_terms_[set], terms_.data() + first_terms_[set + 1]};
  }

 private:
  int rank_;
  /// By the number of columns, from the rank on.
  std::vector<std::size_t> counts_;
  std::vector<std::uint8_t> columns_;
  std::vector<std::uint32_t> first_terms_{0};
  std::vector<Term> terms_;
};

}  // namespace clrp::matroid
