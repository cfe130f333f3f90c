// Unknown bits in rows of 64, with the order in which they were set and why.
#pragma once

#include <cstdint>
#include <vector>

namespace clrp::direct {

/// That a bit has a value: its row, the value and its column, from the high bits to the low.
using Literal = std::uint32_t;

inline constexpr Literal kRowBits = 64;

constexpr Literal literal_of(std::uint32_t row, bool value, std::uint32_t column) {
  return (((2 * row) + (value ? 1 : 0)) * kRowBits) + column;
}
constexpr Literal negated(Literal literal) { return literal ^ kRowBits; }
constexpr std::uint32_t row_of(Literal literal) { return literal / (2 * kRowBits); }
/// Numbers the bits from 0.
constexpr std::uint32_t bit_of(Literal literal) {
  return (row_of(literal) * kRowBits) + (literal % kRowBits);
}

/// What forced a bit, or what has failed.
struct Reason {
  enum class Kind : std::uint8_t { kNone, kEquation, kClause };

  Kind kind = Kind::kNone;
  std::uint8_t column = 0;
  std::uint32_t index = 0;
};

class BitTrail {
 public:
  struct Step {
    Reason reason;
    std::uint32_t level = 0;
    std::uint32_t place = 0;
  };

  explicit BitTrail(std::size_t rows) : words_(2 * rows), steps_(rows * kRowBits) {}

  [[nodiscard]] std::size_t rows() const { return words_.size() / 2; }
  /// The columns of a row that are known to have this value.
  [[nodiscard]] std::uint64_t columns(std::uint32_t row, bool value) const {
    return words_[(2 * row) + (value ? 1 : 0)];
  }
  [[nodiscard]] bool is_true(Literal literal) const {
    return ((words_[literal / kRowBits] >> (literal % kRowBits)) & 1) != 0;
  }
  [[nodiscard]] bool is_false(Literal literal) const { return is_true(negated(literal)); }
  [[nodiscard]] const std::vector<Literal>& literals() const { return literals_; }
  /// Of a bit that is set.
  [[nodiscard]] const Step& step(Literal literal) const { return steps_[bit_of(literal)]; }
  /// The number of decisions.
  [[nodiscard]] std::uint32_t level() const { return static_cast<std::uint32_t>(level_starts_.size()); }

  /// How many bits were set before the last decision.
  [[nodiscard]] std::size_t level_start() const { return level_starts_.back(); }

  void set(Literal literal, Reason reason) {
    words_[literal / kRowBits] |= std::uint64_t{1} << (literal % kRowBits);
    steps_[bit_of(literal)] = {reason, level(), static_cast<std::uint32_t>(literals_.size())};
    literals_.push_back(literal);
  }

  void decide(Literal literal) {
    level_starts_.push_back(literals_.size());
    set(literal, {});
  }

  template <class OnUnset>
  void jump_back(std::uint32_t to, const OnUnset& on_unset) {
    if (to >= level()) return;
    for (; literals_.size() > level_starts_[to]; literals_.pop_back()) {
      words_[literals_.back() / kRowBits] &= ~(std::uint64_t{1} << (literals_.back() % kRowBits));
      on_unset(literals_.back());
    }
    level_starts_.resize(to);
  }

 private:
  std::vector<std::uint64_t> words_;
  std::vector<Step> steps_;
  std::vector<Literal> literals_;
  std::vector<std::size_t> level_starts_;
};

}  // namespace clrp::direct
