#pragma once

#include <bit>
#include <cassert>
#include <compare>
#include <cstdint>

#include "core/base/subset.h"

namespace clrp {

/// A set of up to 128 variables. Sets are ordered as their bit masks, in which variable i is bit i.
class VariableSet {
 public:
  __extension__ using Bits = unsigned __int128;

  constexpr VariableSet() = default;
  constexpr VariableSet(Subset mask) : low_(mask) {}
  static constexpr VariableSet from_bits(Bits bits) {
    return {static_cast<std::uint64_t>(bits), static_cast<std::uint64_t>(bits >> 64)};
  }
  static constexpr VariableSet of(int variable) {
    assert(variable >= 0 && variable < 128);
    return from_bits(Bits{1} << variable);
  }
  static constexpr VariableSet first(int count) {
    return from_bits(count >= 128 ? ~Bits{0} : (Bits{1} << count) - 1);
  }

  [[nodiscard]] constexpr Bits bits() const { return (Bits{high_} << 64) | low_; }
  /// Only for a set of the first 32 variables.
  [[nodiscard]] constexpr Subset mask() const {
    assert(high_ == 0 && low_ >> 32 == 0);
    return static_cast<Subset>(low_);
  }
  [[nodiscard]] constexpr bool empty() const { return (low_ | high_) == 0; }
  [[nodiscard]] constexpr int size() const { return std::popcount(low_) + std::popcount(high_); }
  [[nodiscard]] constexpr bool contains(int variable) const {
    assert(variable >= 0 && variable < 128);
    return (((variable < 64 ? low_ : high_) >> (variable & 63)) & 1) != 0;
  }
  [[nodiscard]] constexpr bool is_within(VariableSet whole) const { return (*this - whole).empty(); }
  [[nodiscard]] constexpr bool meets(VariableSet other) const { return !(*this & other).empty(); }
  /// These two need a set that is not empty.
  [[nodiscard]] constexpr int lowest() const {
    assert(!empty());
    return low_ != 0 ? std::countr_zero(low_) : 64 + std::countr_zero(high_);
  }
  [[nodiscard]] constexpr int highest() const {
    assert(!empty());
    return high_ != 0 ? 127 - std::countl_zero(high_) : 63 - std::countl_zero(low_);
  }
  [[nodiscard]] constexpr VariableSet with(int variable) const { return *this | of(variable); }
  [[nodiscard]] constexpr VariableSet without(int variable) const { return *this - of(variable); }
  constexpr void insert(int variable) { *this = with(variable); }
  constexpr void erase(int variable) { *this = without(variable); }

  friend constexpr VariableSet operator|(VariableSet a, VariableSet b) {
    return {a.low_ | b.low_, a.high_ | b.high_};
  }
  friend constexpr VariableSet operator&(VariableSet a, VariableSet b) {
    return {a.low_ & b.low_, a.high_ & b.high_};
  }
  friend constexpr VariableSet operator-(VariableSet a, VariableSet b) {
    return {a.low_ & ~b.low_, a.high_ & ~b.high_};
  }
  constexpr VariableSet& operator|=(VariableSet other) { return *this = *this | other; }
  constexpr VariableSet& operator&=(VariableSet other) { return *this = *this & other; }
  constexpr VariableSet& operator-=(VariableSet other) { return *this = *this - other; }
  friend constexpr bool operator==(VariableSet, VariableSet) = default;
  friend constexpr std::strong_ordering operator<=>(VariableSet a, VariableSet b) {
    return a.high_ != b.high_ ? a.high_ <=> b.high_ : a.low_ <=> b.low_;
  }

  /// A set is its own iterator, over its members in increasing order.
  [[nodiscard]] constexpr VariableSet begin() const { return *this; }
  [[nodiscard]] static constexpr VariableSet end() { return {}; }
  constexpr int operator*() const { return lowest(); }
  constexpr VariableSet& operator++() { return *this = from_bits(bits() & (bits() - 1)); }

  /// `image[i]` is where variable i goes.
  template <class Image>
  [[nodiscard]] constexpr VariableSet mapped(const Image& image) const {
    VariableSet result;
    for (const int variable : *this) result.insert(image[variable]);
    return result;
  }

 private:
  constexpr VariableSet(std::uint64_t low, std::uint64_t high) : low_(low), high_(high) {}

  std::uint64_t low_ = 0;
  std::uint64_t high_ = 0;
};

template <class Predicate>
[[nodiscard]] constexpr bool any_of(VariableSet set, const Predicate& holds) {
  while (!set.empty() && !holds(*set)) ++set;
  return !set.empty();
}

}  // namespace clrp
