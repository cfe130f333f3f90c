#include "search/bounds/common_information.h"

#include <algorithm>

namespace clrp::bounds {
namespace {

constexpr double kLeastInformation = 1e-6;
/// After a round's first cut, this many more pairs are tried before the main program is solved again.
constexpr std::size_t kPairsAfterFirstCut = 24;

}  // namespace

CommonInformation::CommonInformation(RankProgram& main, const RunControl& control)
    : main_(&main), control_(&control) {
  const ClosedSets& sets = main.sets();
  for (ClosedSets::Id a = 1; a < sets.count() && main.premises().size() <= kMostCommonInformationVariables;
       ++a) {
    for (ClosedSets::Id b = 1; b < a; ++b) {
      if (!is_subset(sets.set(b), sets.set(a))) pairs_.emplace_back(sets.set(b), sets.set(a));
    }
  }
  std::ranges::stable_sort(
      pairs_, {}, [](const auto& pair) { return std::popcount(pair.first) + std::popcount(pair.second); });
}

bool CommonInformation::cut() {
  const std::vector<double> ranks = main_->optimal_ranks();
  std::size_t end = pairs_.size();
  bool added = false;
  for (std::size_t i = 0; i < end; ++i) {
    if (!cut_by(pairs_[i], ranks)) continue;
    const auto place = pairs_.begin() + static_cast<std::ptrdiff_t>(i);
    std::rotate(pairs_.begin(), place, place + 1);
    end = std::min(end, i + kPairsAfterFirstCut);
    added = true;
  }
  return added;
}

bool CommonInformation::cut_by(std::pair<Subset, Subset> pair, std::span<const double> ranks) {
  const auto [a, b] = pair;
  // The variables that the two share would serve as Z.
  if (ranks[a] + ranks[b] - ranks[a | b] - ranks[a & b] < kLeastInformation) return false;

  const int size = main_->premises().size();
  const Subset z = singleton(size);
  std::vector<Arrow> arrows = main_->premises().arrows();
  arrows.insert(arrows.end(), {{a, z}, {b, z}});
  const ClosedSets sets(size + 1, arrows);
  const auto column_of = [&](VariableSet set) { return static_cast<int>(sets.id(set)) + 1; };
  const auto is_known = [&](VariableSet set) { return sets.id(set) == sets.id(set - z); };

  LinearProgram program(static_cast<int>(sets.count()) + 1, *control_);
  for (ClosedSets::Id id = 0; id < sets.count(); ++id) {
    if (is_known(sets.set(id))) program.fix(column_of(sets.set(id)), ranks[sets.set(id) & ~z]);
  }
  std::vector<ProofStep> steps;
  std::set<SparseRow> rows;
  const auto add = [&](ProofStep step) {
    step.common = pair;
    SparseRow row;
    for (const Term& term : step.inequality(size).terms) row[column_of(term.set)] += term.coefficient;
    std::erase_if(row, [](const auto& entry) { return entry.second == 0; });
    if (std::ranges::all_of(row, [&](const auto& entry) { return is_known(sets.set(entry.first - 1)); }))
      return;
    row[0] = 1;
    if (!rows.insert(row).second) return;
    program.add_row(row, 0);
    steps.push_back(std::move(step));
  };
  add({Rule::kCommonInformation});
  for_each_shannon_step(sets, add);
  if (!program.minimise() || program.value(0) < kLeastInformation) return false;
  const std::optional<std::map<int, mpq_class>> multipliers = program.exact_multipliers();
  if (!multipliers) return false;

  mpz_class scale = 1;
  for (const auto& [row, multiplier] : *multipliers) scale = lcm(scale, multiplier.get_den());
  if (scale > 1'000'000) return false;  // such a row would only upset the floating point
  Inequality cut;
  Derivation derivation;
  for (const auto& [row, multiplier] : *multipliers) {
    derivation.push_back({steps[row], multiplier * scale});
    for (const Term& term : steps[row].inequality(size).terms) {
      if (is_known(term.set))
        cut.terms.push_back(
            {term.set - z, term.coefficient * derivation.back().multiplier.get_num().get_si()});
    }
  }
  return main_->add(cut, std::move(derivation));
}

}  // namespace clrp::bounds
