// Counts of sets, which stop at the largest 64-bit number and never wrap.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace clrp::simd::oracle {

inline constexpr std::uint64_t kSaturated = UINT64_MAX;

inline std::uint64_t saturated_sum(std::uint64_t a, std::uint64_t b) {
  return __builtin_add_overflow(a, b, &a) ? kSaturated : a;
}

inline std::uint64_t saturated_product(std::uint64_t a, std::uint64_t b) {
  return __builtin_mul_overflow(a, b, &a) ? kSaturated : a;
}

/// Pascal's triangle, up to n choose k.
class SaturatedBinomials {
 public:
  SaturatedBinomials(int n, int k) : width_(k + 1), table_((n + 1) * width_) {
    for (std::size_t row = 0; row < table_.size(); row += width_) {
      table_[row] = 1;
      for (std::size_t at = row + 1; row > 0 && at < row + width_; ++at)
        table_[at] = saturated_sum(table_[at - width_ - 1], table_[at - width_]);
    }
  }

  [[nodiscard]] std::uint64_t of(int n, int k) const { return table_[(n * width_) + k]; }

 private:
  std::size_t width_;
  std::vector<std::uint64_t> table_;
};

}  // namespace clrp::simd::oracle
