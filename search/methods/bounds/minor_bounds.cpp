#include "search/methods/bounds/minor_bounds.h"

#include "search/methods/bounds/bounds.h"
#include "search/methods/bounds/ingleton.h"

namespace clrp::bounds {

std::optional<Proof> refute_minor(const Matroid& matroid, const Minor& minor, const RunControl& control) {
  // Every matroid on fewer elements is representable.
  constexpr int kFewestElements = 8;
  constexpr int kMostElements = 10;
  if (minor.elements.size() < kFewestElements || minor.elements.size() > kMostElements) return std::nullopt;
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
