#include "core/statement/disposal.h"

#include <algorithm>

#include "core/statement/requirements.h"

namespace clrp {
namespace {

/// Padding a variable with a fresh symbol adds 1 to the rank of every set that holds it. So it keeps
/// I(m;x) = 0, and may break H(x) <= H(m).
bool allows_padding(const Constraint& constraint, int variable) {
  const std::int64_t change =
      constraint.value([&](VariableSet set) { return set.contains(variable) ? 1 : 0; });
  return (change <= 0 || constraint.high == Constraint::kUnbounded) &&
         (change >= 0 || constraint.low == -Constraint::kUnbounded);
}

}  // namespace

bool Disposal::reaches(std::span<const int> dims, std::span<const std::int64_t> rates) const {
  // A variable that may not grow caps the multiple at dim / rate, and one that may not shrink needs that
  // much.
  const auto size = static_cast<int>(dims.size());
  for (int cap = 0; cap < size; ++cap) {
    if (may_grow.contains(cap) || rates[cap] == 0) continue;
    if (dims[cap] == 0) return false;
    for (int need = 0; need < size; ++need) {
      if (!may_shrink.contains(need) &&
          VariableSet::Bits(dims[need]) * rates[cap] > VariableSet::Bits(dims[cap]) * rates[need])
        return false;
    }
  }
  return true;
}

bool Disposal::needs_code(std::span<const std::int64_t> rates) const {
  for (int i = 0; i < std::ssize(rates); ++i) {
    if (rates[i] != 0 && !may_grow.contains(i)) return true;
  }
  return false;
}

Disposal disposal_of(const Statement& statement) {
  if (statement.messages() == 0) return {};
  const VariableSet messages = VariableSet::first(statement.messages());
  Disposal disposal{{}, statement.all() - messages};
  std::vector<Arrow> arrows = statement.arrows;
  VariableSet named;
  for (Constraint constraint : statement.constraints) {
    constraint.simplify();
    if (const std::optional<Arrow> arrow = as_arrow(constraint, RankValues::kReal)) {
      arrows.push_back(*arrow);
      continue;
    }
    named |= constraint.variables();
    for (const int variable : constraint.variables()) {
      if (!allows_padding(constraint, variable)) disposal.may_grow.erase(variable);
    }
  }

  // Setting part of a message to zero keeps every arrow, and the ranks of all that other sources determine.
  // Part of a secret can also become randomness, which changes no share.
  const bool secret_is_input =
      std::ranges::any_of(arrows, [](const Arrow& arrow) { return arrow.from.contains(0); });
  for (const int message : messages) {
    const bool is_safe = statement.kind == Kind::kSharing
                             ? named.empty() || (!named.contains(0) && !secret_is_input)
                             : named.is_within(closure(arrows, messages.without(message)).without(message));
    if (is_safe) disposal.may_shrink.insert(message);
  }
  return disposal;
}

}  // namespace clrp
