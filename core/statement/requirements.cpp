#include "core/statement/requirements.h"

#include <algorithm>

#include "clrp/error.h"
#include "core/base/combinations.h"

namespace clrp {
namespace {

constexpr std::size_t kMostForbiddenSets = 500'000;
constexpr double kMostSetsOfDistance = 200'000;

void add_constraint(Constraint constraint, RankValues ranks, Requirements& requirements) {
  constraint.simplify();
  if (constraint.terms.empty() && constraint.allows(0)) return;
  if (const std::optional<Arrow> arrow = as_arrow(constraint, ranks)) {
    requirements.arrows.push_back(*arrow);
    if (!as_arrow(constraint, RankValues::kReal)) requirements.has_rounded_arrow = true;
  } else {
    requirements.constraints.push_back(std::move(constraint));
  }
}

Constraint learns_nothing(VariableSet parties) { return {{{1, -1}, {parties, -1}, {parties.with(0), 1}}}; }

/// The largest sets imply the rest, but the small ones prune a search early.
void add_every_forbidden_set(const Statement& sharing, const LimitCheck& check, Requirements& requirements) {
  std::vector<bool> recovers(std::size_t{1} << sharing.size());
  for (const VariableSet parties : sharing.authorized) recovers[parties.mask()] = true;
  for (Subset parties = 2; parties < recovers.size(); parties += 2) {
    check();
    for (const int party : Members(parties)) {
      if (recovers[parties ^ singleton(party)]) recovers[parties] = true;
    }
    if (!recovers[parties]) requirements.constraints.push_back(learns_nothing(parties));
  }
}

/// The complement of a maximal forbidden set is a minimal set that meets every authorized one. Those are
/// listed as by Murakami and Uno: take an authorized set that is not met yet, and try each of its parties.
class ForbiddenSetLister {
 public:
  ForbiddenSetLister(const Statement& sharing, const LimitCheck& check) : sharing_(sharing), check_(check) {}

  std::vector<VariableSet> list() && {
    extend({}, sharing_.all().without(0));
    return std::move(found_);
  }

 private:
  void extend(VariableSet left_out, VariableSet undecided) {
    check_(sharing_.authorized.size());
    VariableSet needed;
    std::optional<VariableSet> unmet;
    for (const VariableSet set : sharing_.authorized) {
      const VariableSet met = set & left_out;
      if (met.size() == 1) needed |= met;
      if (met.empty() && (!unmet || (set & undecided).size() < unmet->size())) unmet = set & undecided;
    }
    if (needed != left_out) return;
    if (!unmet) return keep(sharing_.all().without(0) - left_out);
    undecided -= *unmet;
    for (const int party : *unmet) {
      extend(left_out.with(party), undecided);
      undecided.insert(party);
    }
  }

  void keep(VariableSet forbidden) {
    if (found_.size() == kMostForbiddenSets) {
      throw InputError("the access structure has too many maximal sets that learn nothing: the limit is " +
                       std::to_string(kMostForbiddenSets));
    }
    found_.push_back(forbidden);
  }

  const Statement& sharing_;
  const LimitCheck& check_;
  std::vector<VariableSet> found_;
};

}  // namespace

Constraint independence_of(VariableSet sources) {
  Constraint independence{{{sources, -1}}};
  for (const int source : sources) independence.terms.push_back({VariableSet::of(source), 1});
  return independence;
}

std::optional<Arrow> as_arrow(const Constraint& constraint, RankValues ranks) {
  const auto& terms = constraint.terms;
  if (terms.empty() || terms.size() > 2 || !constraint.allows(0)) return std::nullopt;
  const Term larger = terms.back();
  const Term smaller = terms.size() == 2 ? terms.front() : Term{{}, -larger.coefficient};
  if (smaller.coefficient != -larger.coefficient || !smaller.set.is_within(larger.set)) return std::nullopt;
  // The sum is the coefficient times a difference of ranks, which must not be able to leave zero.
  const std::int64_t sign = larger.coefficient > 0 ? 1 : -1;
  if (constraint.allows(ranks == RankValues::kWhole ? larger.coefficient : sign)) return std::nullopt;
  return Arrow{smaller.set, larger.set - smaller.set};
}

std::vector<VariableSet> maximal_forbidden_sets(const Statement& sharing, const LimitCheck& check) {
  return ForbiddenSetLister(sharing, check).list();
}

std::optional<std::vector<Constraint>> distance_constraints(int size, Distances distances) {
  const VariableSet all = VariableSet::first(size);
  std::vector<Constraint> constraints;
  if (distances.distance > 1) {
    const int spanning = std::max(size - distances.distance + 1, 0);
    if (binomial(size, spanning) > kMostSetsOfDistance) return std::nullopt;
    any_subset(all, spanning, [&](VariableSet set) {
      Constraint& spans = constraints.emplace_back(Constraint{{}, 0, 0});
      if (!set.empty()) spans.terms.push_back({set, -1});
      spans.terms.push_back({all, 1});
      return false;
    });
  }
  if (distances.dual > 2 && size > 1) {
    const int independent = std::min(distances.dual - 1, size);
    if (binomial(size, independent) > kMostSetsOfDistance) return std::nullopt;
    any_subset(all, independent, [&](VariableSet set) {
      Constraint& direct_sum = constraints.emplace_back(Constraint{{}, 0, 0});
      for (const int variable : set) direct_sum.terms.push_back({VariableSet::of(variable), 1});
      direct_sum.terms.push_back({set, -1});
      return false;
    });
  }
  return constraints;
}

Requirements requirements_of(const Statement& statement, RankValues ranks, const LimitCheck& check) {
  Requirements requirements{statement.arrows, {}, statement.ranks, false, statement.matroid};
  for (const Constraint& constraint : statement.constraints) {
    check(constraint.terms.size());
    add_constraint(constraint, ranks, requirements);
  }
  if (statement.kind == Kind::kNetwork)
    add_constraint(independence_of(VariableSet::first(statement.sources)), ranks, requirements);
  if (statement.kind != Kind::kSharing) return requirements;

  for (const VariableSet parties : statement.authorized) requirements.arrows.push_back({parties, 1});
  if (statement.size() <= kMaxDenseVariables) {
    add_every_forbidden_set(statement, check, requirements);
  } else {
    for (const VariableSet parties : maximal_forbidden_sets(statement, check)) {
      if (!parties.empty()) requirements.constraints.push_back(learns_nothing(parties));
    }
  }
  return requirements;
}

}  // namespace clrp
