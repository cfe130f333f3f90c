// A bound is proved by a list of valid inequalities on ranks, with non-negative multipliers, whose sum has no
// rank left in it. core/trusted/proof_checker.h says exactly what counts.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/statement/constraint.h"

namespace clrp {

/// The sum of the terms, plus `t` times the ratio being bounded, is at least `bound`.
struct Inequality {
  std::vector<Term> terms;
  std::int64_t t = 0;
  std::int64_t bound = 0;

  friend auto operator<=>(const Inequality&, const Inequality&) = default;
};

/// From the weakest assumption to the strongest. The last two hold for linear codes only.
enum class Rule : std::uint8_t {
  kGiven,              // a premise of the question
  kShannon,            // I(A;B|C) >= 0
  kIngleton,           // I(A;B|C) + I(A;B|D) + I(C;D) >= I(A;B)
  kCommonInformation,  // H(Z) >= I(A;B), for the step's `common` pair
};

/// By Rule, as results name them.
inline constexpr std::array<std::string_view, 4> kRuleKeys{"given", "shannon", "ingleton",
                                                           "common_information"};
/// The reason for a no that needs ranks to be whole numbers, and no stronger rule than Shannon's.
inline constexpr std::string_view kRoundingKey = "whole_dimensions";

struct ProofStep {
  using Pair = std::pair<VariableSet, VariableSet>;

  Rule rule = Rule::kGiven;
  /// A, B, C and D.
  std::array<VariableSet, 4> sets{};
  /// With this, the sets may hold Z, the intersection of these two spans, as one variable past the last.
  std::optional<Pair> common;
  /// For a premise.
  Inequality given;
  /// A whole number or a fraction, in decimal.
  std::string multiplier = "1";

  /// `size` is the number of variables, which must leave room for Z if the step has a pair.
  [[nodiscard]] Inequality inequality(int size) const;
};

struct Proof {
  /// Permutations of the variables that keep the premises. Ranks that they exchange count as equal.
  std::vector<std::vector<int>> symmetries;
  std::vector<ProofStep> steps;

  /// At least Rule::kShannon. Any step that has Z counts as common information.
  [[nodiscard]] Rule strongest_rule() const;
};

}  // namespace clrp
