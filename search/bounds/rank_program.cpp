#include "search/bounds/rank_program.h"

#include <algorithm>
#include <tuple>

#include "search/bounds/ingleton.h"
#include "search/groups/set_system.h"

namespace clrp::bounds {
namespace {

constexpr std::size_t kCutsPerRound = 32;
constexpr ClosedSets::Id kMostClosedSets = 1U << 15;

ClosedSets few_closed_sets(const Premises& premises) {
  if (premises.size() > kMaxDenseVariables) throw Stopped{Stop::kProgramTooLarge};
  ClosedSets sets(premises.size(), premises.arrows());
  if (sets.count() > kMostClosedSets || premises.ranks().size() > kMostClosedSets)
    throw Stopped{Stop::kProgramTooLarge};
  return sets;
}

std::vector<Inequality> all_facts(const Premises& premises) {
  std::vector<Inequality> facts = premises.facts();
  for (Subset set = 1; set < premises.ranks().size(); ++set) {
    for (const int sign : {1, -1}) facts.push_back({{{set, sign}}, 0, sign * premises.ranks()[set]});
  }
  return facts;
}

std::vector<std::vector<int>> symmetries_of(const ClosedSets& sets, const std::vector<Inequality>& facts,
                                            const RunControl& control) {
  const int size = std::popcount(sets.all());
  SetSystem system{std::vector<std::int64_t>(size), {}, {}};
  for (ClosedSets::Id id = 0; id < sets.count(); ++id) system.sets.push_back({sets.set(id), 0});
  const LimitCheck check = control.limit_check();
  for (Inequality fact : facts) {
    check(fact.terms.size());
    for (Term& term : fact.terms) term.set = sets.id(term.set) == 0 ? 0 : sets.set(sets.id(term.set));
    simplify(fact.terms);
    // A fact with t has no constant, so its colour can be told from the others'.
    SetSystem::Bundle& bundle = system.bundles.emplace_back(
        SetSystem::Bundle{(2 * fact.bound) + (fact.t == 0 ? 0 : (2 * fact.t) - 1), {}});
    for (const Term& term : fact.terms) bundle.sets.push_back({term.set.mask(), term.coefficient});
  }
  std::ranges::sort(system.bundles);
  system.bundles.erase(std::ranges::unique(system.bundles).begin(), system.bundles.end());
  const SetSystemForm form = canonical_form(system, control);
  std::vector<std::vector<int>> symmetries;
  for (const Permutation& generator : form.symmetries.generators())
    symmetries.emplace_back(generator.begin(), generator.begin() + size);
  return symmetries;
}

/// Each orbit of closed sets gets the next column, from 1.
std::vector<int> number_columns(const ClosedSets& sets, const std::vector<std::vector<int>>& symmetries) {
  std::vector<int> columns(sets.count());
  int count = 0;
  for (ClosedSets::Id first = 1; first < sets.count(); ++first) {
    if (columns[first] != 0) continue;
    ++count;
    for (std::vector<ClosedSets::Id> pending{first}; !pending.empty();) {
      const ClosedSets::Id id = pending.back();
      pending.pop_back();
      if (std::exchange(columns[id], count) != 0) continue;
      for (const std::vector<int>& image : symmetries)
        pending.push_back(sets.id(VariableSet(sets.set(id)).mapped(image)));
    }
  }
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
    : premises_(&premises),
      control_(&control),
      settings_(settings),
      sets_(few_closed_sets(premises)),
      facts_(all_facts(premises)),
      symmetries_(settings.use_symmetry ? symmetries_of(sets_, facts_, control)
                                        : std::vector<std::vector<int>>()),
      columns_(number_columns(sets_, symmetries_)),
      program_(1 + std::ranges::max(columns_), control) {
  const LimitCheck check = control.limit_check();
  for (const Inequality& fact : facts_) {
    check(fact.terms.size());
    add(fact, {{{.given = fact}}});
  }
  for_each_shannon_step(sets_, [&](const ProofStep& step) {
    check();
    add(step.inequality(premises.size()), {{step}});
  });
}

SparseRow RankProgram::row_of(const Inequality& inequality) const {
  SparseRow row;
  for (const Term& term : inequality.terms) row[columns_[sets_.id(term.set)]] += term.coefficient;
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
    const int column = columns_[sets_.id(set)];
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
