#pragma once

#include <bit>
#include <cassert>
#include <cstdint>

namespace clrp {

/// A set of up to 32 things as a bit mask, which can index a table. variable_set.h has the wide kind.
using Subset = std::uint32_t;

constexpr Subset singleton(int variable) { return Subset{1} << variable; }
constexpr Subset first_n(int count) {
  assert(count >= 0 && count <= 32);
  return static_cast<Subset>((std::uint64_t{1} << count) - 1);
}
constexpr bool contains(Subset set, int variable) { return ((set >> variable) & 1) != 0; }
constexpr bool is_subset(Subset part, Subset whole) { return (part & ~whole) == 0; }

/// For `for (int variable : Members(set))`, in increasing order.
class Members {
 public:
  constexpr explicit Members(Subset set) : rest_(set) {}

  [[nodiscard]] constexpr Members begin() const { return *this; }
  [[nodiscard]] static constexpr Members end() { return Members(0); }
  constexpr int operator*() const { return std::countr_zero(rest_); }
  constexpr Members& operator++() {
    rest_ &= rest_ - 1;
    return *this;
  }
  constexpr bool operator==(const Members&) const = default;

 private:
  Subset rest_;
};

}  // namespace clrp
