#include "search/methods/matroid/impossible_minors.h"

#include "core/base/combinations.h"
#include "core/statement/matroid_pieces.h"
#include "search/methods/matroid/filling_walks.h"

namespace clrp::matroid {
namespace {

constexpr Work kWorkToShrink = 1U << 22;

/// Nothing if the element is a loop or a coloop.
std::optional<Minor> pivoted_on(const Matroid& matroid, Minor minor, int element) {
  const VariableSet partners = supports_in(matroid, minor)[element];
  if (partners.empty()) return std::nullopt;
  const VariableSet pair = VariableSet::of(element).with(partners.lowest());
  minor.basis = (minor.basis - pair) | (pair - minor.basis);
  return minor;
}

}  // namespace

std::optional<Minor> overfull_line(const Matroid& matroid, const Minor& piece, const Field& field,
                                   const LimitCheck& check) {
  if (piece.elements.size() < field.order() + 2) return std::nullopt;
  const std::vector<VariableSet> supports = supports_in(matroid, piece);
  Minor line = piece;
  const auto is_overfull = [&](VariableSet pair) {
    const VariableSet crossing = supports[pair.lowest()] & supports[pair.highest()];
    if (crossing.size() < field.order()) return false;
    VariableSet distinct;
    for (const int element : crossing) {
      check(distinct.size());
      if (!any_of(distinct,
                  [&](int other) { return are_proportional(matroid, piece.basis, element, other, pair); }))
        distinct.insert(element);
      if (distinct.size() == field.order()) break;
    }
    line.elements = pair | distinct;
    return distinct.size() == field.order();
  };
  return any_subset(piece.rows(), 2, is_overfull) || any_subset(piece.columns(), 2, is_overfull)
             ? std::optional(line)
             : std::nullopt;
}

Minor shrunk(const Matroid& matroid, Minor impossible, const Field& field, const LimitCheck& check) {
  Work spent = 0;
  const auto drop = [&](Minor smaller, int element) {
    smaller.elements.erase(element);
    const Attempt tried = attempt(matroid, smaller, field, kWorkToShrink / 8, {0, true}, check);
    spent += tried.work;
    if (tried.end == walk::End::kExhausted) impossible = {smaller.basis, tried.reached};
    return tried.end == walk::End::kExhausted;
  };
  for (const int element : VariableSet(impossible.elements)) {
    if (spent > kWorkToShrink || !impossible.elements.contains(element) || drop(impossible, element))
      continue;
    if (const std::optional<Minor> other_way = pivoted_on(matroid, impossible, element))
      drop(*other_way, element);
  }
  return impossible;
}

}  // namespace clrp::matroid
