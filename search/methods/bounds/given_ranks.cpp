#include "search/methods/bounds/given_ranks.h"

#include <cassert>

#include "search/methods/bounds/ingleton.h"

namespace clrp::bounds {
namespace {

/// A step that given ranks break, with those ranks as premises.
Proof against_given_ranks(const ProofStep& broken, int size, const std::function<int(VariableSet)>& rank_of) {
  Proof proof{{}, {broken}};
  Constraint sum{broken.inequality(size).terms};
  sum.simplify();
  for (const Term& term : sum.terms) {
    const std::int64_t sign = term.coefficient > 0 ? -1 : 1;
    ProofStep& step = proof.steps.emplace_back();
    step.given.terms.push_back({term.set, sign});
    step.given.bound = sign * rank_of(term.set);
    step.multiplier = std::to_string(-sign * term.coefficient);
  }
  return proof;
}

}  // namespace

std::optional<Proof> refute_ranks(std::span<const std::uint8_t> ranks, int size, const RunControl& control) {
  assert(ranks.size() == std::size_t{1} << size && size <= kMostIngletonVariables);
  const std::vector<ProofStep> broken =
      broken_ingleton(std::vector<double>(ranks.begin(), ranks.end()), 0.5, 1, control);
  if (broken.empty()) return std::nullopt;
  return against_given_ranks(broken[0], size, [&](VariableSet set) { return ranks[set.mask()]; });
}

std::optional<Proof> refute_minor(const Matroid& matroid, const Minor& minor, const RunControl& control) {
  std::vector<int> elements;
  for (const int element : minor.elements) elements.push_back(element);
  const auto in_matroid = [&](VariableSet set) { return set.mapped(elements) | minor.contracted(); };
  std::vector<double> ranks(std::size_t{1} << elements.size());
  for (Subset set = 0; set < ranks.size(); ++set)
    ranks[set] = matroid.rank(in_matroid(set)) - minor.contracted().size();
  std::vector<ProofStep> broken = broken_ingleton(ranks, 0.5, 1, control);
  if (broken.empty()) return std::nullopt;
  for (VariableSet& set : broken[0].sets) set = in_matroid(set);
  return against_given_ranks(broken[0], matroid.size(), [&](VariableSet set) { return matroid.rank(set); });
}

}  // namespace clrp::bounds
