#include "search/bounds/rank_program.h"

#include <algorithm>
#include <tuple>

#include "search/bounds/ingleton.h"
#include "search/groups/set_system.h"

namespace clrp::bounds {
namespace {

constexpr std::size_t kCutsPerRound = 32;
constexpr ClosedSets::Id kMostClosedSets = 1U << 15;

std::vector<std::vector<int>> symmetries_of(const Premises& premises, const RunControl& control) {
  SetSystem system{std::vector<std::int64_t>(premises.size()), {}, {}};
  for (ClosedSets::Id id = 0; id < premises.sets().count(); ++id)
    system.sets.push_back({premises.sets().set(id), 0});
  for (const Inequality& fact : premises.closed_facts()) {
    SetSystem::Bundle& bundle = system.bundles.emplace_back(SetSystem::Bundle{(2 * fact.bound) + fact.t, {}});
    for (const Term& term : fact.terms) bundle.sets.push_back({term.set, term.coefficient});
  }
  const SetSystemForm form = canonical_form(system, control);
  std::vector<std::vector<int>> symmetries;
  for (const Permutation& generator : form.symmetries.generators())
    symmetries.emplace_back(generator.begin(), generator.begin() + premises.size());
  return symmetries;
}

const Premises* small_enough(const Premises* premises) {
  if (premises->sets().count() > kMostClosedSets) throw Stopped{Stop::kProgramTooLarge};
  return premises;
}

std::vector<int> number_columns(const ClosedSets& sets, const std::vector<std::vector<int>>& symmetries) {
  const std::vector<ClosedSets::Id> leaders = orbit_leaders(sets, symmetries);
  std::vector<int> columns(sets.count());
  int count = 0;
  for (ClosedSets::Id id = 1; id < sets.count(); ++id)
    columns[id] = leaders[id] == id ? ++count : columns[leaders[id]];
  if (count > RankProgram::kMostColumns) throw Stopped{Stop::kProgramTooLarge};
  return columns;
}

}  // namespace

void for_each_shannon_step(const ClosedSets& sets, const std::function<void(const ProofStep&)>& visit) {
  for (const int i : Members(sets.all()))
    visit({Rule::kShannon, {singleton(i), singleton(i), sets.all() ^ singleton(i)}});
  for (ClosedSets::Id id = 0; id < sets.count(); ++id) {
    const Subset outside = sets.all() & ~sets.set(id);
    for (const int i : Members(outside)) {
      for (const int j : Members(outside & ~first_n(i + 1)))
        visit({Rule::kShannon, {singleton(i), singleton(j), sets.set(id)}});
    }
  }
}

RankProgram::RankProgram(const Premises& premises, Settings settings, const RunControl& control)
    : premises_(small_enough(&premises)),
      control_(&control),
      settings_(settings),
      symmetries_(settings.use_symmetry ? symmetries_of(premises, control) : std::vector<std::vector<int>>()),
      columns_(number_columns(premises.sets(), symmetries_)),
      program_(1 + std::ranges::max(columns_), control) {
  for (const Inequality& fact : premises.facts()) add(fact, {{{.given = fact}}});
  std::size_t visited = 0;
  for_each_shannon_step(premises.sets(), [&](const ProofStep& step) {
    if (++visited % 4096 == 0) control.throw_if_stopped();
    add(step.inequality(premises.size()), {{step}});
  });
}

SparseRow RankProgram::row_of(const Inequality& inequality) const {
  SparseRow row;
  for (const Term& term : inequality.terms) row[columns_[premises_->sets().id(term.set)]] += term.coefficient;
  row[0] = settings_.with_slack ? 1 : inequality.t;
  std::erase_if(row, [](const auto& entry) { return entry.second == 0; });
  return row;
}

bool RankProgram::add(const Inequality& inequality, Derivation derivation) {
  const SparseRow row = row_of(inequality);
  const bool is_trivial = row.upper_bound(0) == row.end() && inequality.bound <= 0;
  if (is_trivial || !known_rows_.emplace(row, inequality.bound).second) return false;
  derivations_[program_.add_row(row, inequality.bound)] = std::move(derivation);
  return true;
}

bool RankProgram::cut_by_ingleton(std::span<const double> ranks, double tolerance) {
  bool added = false;
  if (premises_->size() > kMostIngletonVariables) return false;
  for (const ProofStep& step : broken_ingleton(ranks, tolerance, kCutsPerRound, *control_)) {
    added = add(step.inequality(premises_->size()), {{step}}) || added;
  }
  return added;
}

std::vector<double> RankProgram::ranks(const std::function<double(int)>& value_of) const {
  std::vector<double> by_set(std::size_t{1} << premises_->size());
  for (Subset set = 0; set < by_set.size(); ++set) {
    const int column = columns_[premises_->sets().id(set)];
    by_set[set] = column == 0 ? 0 : value_of(column);
  }
  return by_set;
}

std::vector<double> RankProgram::optimal_ranks() const {
  return ranks([&](int column) { return program_.value(column); });
}

std::optional<Proof> RankProgram::proof() {
  std::optional<std::map<int, mpq_class>> multipliers = program_.exact_multipliers();
  if (!multipliers && program_.polish()) multipliers = program_.exact_multipliers();
  if (!multipliers) return std::nullopt;

  // Sorted by rule, with repeats merged.
  const auto is_before = [](const ProofStep* a, const ProofStep* b) {
    return std::tie(a->common, a->rule, a->sets, a->given) < std::tie(b->common, b->rule, b->sets, b->given);
  };
  std::map<const ProofStep*, mpq_class, decltype(is_before)> totals(is_before);
  for (const auto& [row, multiplier] : *multipliers) {
    for (const WeightedStep& part : derivations_[row]) totals[&part.step] += multiplier * part.multiplier;
  }
  mpz_class numerators = 0;
  mpz_class denominators = 1;
  for (const auto& [step, total] : totals) {
    numerators = gcd(numerators, total.get_num());
    denominators = lcm(denominators, total.get_den());
  }
  Proof result{symmetries_, {}};
  for (const auto& [step, total] : totals) {
    result.steps.emplace_back(*step).multiplier = mpq_class(total * denominators / numerators).get_str();
  }
  return result;
}

}  // namespace clrp::bounds
