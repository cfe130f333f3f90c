#include "core/trusted/premises.h"

#include <algorithm>
#include <cassert>

#include "clrp/error.h"
#include "core/statement/matroid.h"
#include "core/trusted/exact.h"

namespace clrp::trusted {

Premises::Premises(const Statement& statement, RankValues ranks, LimitCheck check)
    : size_(statement.size()), authorized_(statement.authorized), check_(std::move(check)) {
  Requirements requirements = requirements_of(statement, ranks, check_);
  arrows_ = std::move(requirements.arrows);
  ranks_ = std::move(requirements.ranks);
  if (ranks_.empty()) matroid_ = std::move(requirements.matroid);
  for (const Constraint& constraint : requirements.constraints) add(constraint);
}

void Premises::add(const Constraint& constraint) {
  check_(constraint.terms.size());
  std::ranges::move(inequalities_of(constraint), std::back_inserter(facts_));
}

Premises Premises::of_class(const Statement& statement, const ClassOptions& options, RankValues ranks,
                            const LimitCheck& check) {
  require_fitting(statement, options);
  Premises premises(statement, ranks, check);
  const auto add_range = [&](VariableSet set, Range range) {
    const bool is_bounded = range.high < ClassOptions::kAnyDimension;
    premises.add({{{set, 1}}, range.low, is_bounded ? range.high : Constraint::kUnbounded});
  };
  for (const int i : statement.all()) add_range(VariableSet::of(i), dim_range(statement, options, i));
  add_range(statement.all(), rank_range(statement, options));
  if (const auto listed = distance_constraints(statement.size(), options.distances)) {
    for (const Constraint& constraint : *listed) premises.add(constraint);
  }
  return premises;
}

Premises Premises::scalable(const Statement& statement, const LimitCheck& check) {
  if (statement.gives_ranks() || std::ranges::any_of(statement.constraints, &Constraint::has_constant))
    throw InputError("rates can be scaled only if no constraint has a constant, and no rank is given");
  return {statement, RankValues::kReal, check};
}

Premises Premises::for_ratio(const Statement& statement, const LimitCheck& check) {
  if (statement.messages() == 0) throw InputError("only an access structure or a network has a ratio");
  Premises premises = scalable(statement, check);
  for (const int i : statement.all()) {
    if (i < statement.messages()) {
      premises.add({{{VariableSet::of(i), 1}}, 1, 1});
    } else {
      premises.facts_.push_back({{{VariableSet::of(i), -1}}, statement.capacity(i), 0});
    }
  }
  return premises;
}

Premises Premises::for_rates(const Statement& statement, const LimitCheck& check) {
  if (statement.rates.names.empty())
    throw InputError("a trade-off needs a line such as 'rates: M R', and constraints that use them");
  Premises premises = scalable(statement, check);
  premises.rate_count_ = static_cast<int>(statement.rates.names.size());
  std::ranges::copy(statement.rates.bounds, std::back_inserter(premises.facts_));
  for (int rate = 0; rate < premises.rate_count_; ++rate)
    premises.facts_.emplace_back(Inequality{.rates = std::vector<std::int64_t>(premises.rate_count_)})
        .rates[rate] = 1;
  return premises;
}

Premises Premises::for_claim(const Statement& statement, const Inequality& claim, const LimitCheck& check) {
  if (statement.gives_ranks() || !statement.rates.names.empty())
    throw InputError("a claim is about variables, so its file can have no rates and no given ranks");
  Premises premises(statement, RankValues::kReal, check);
  premises.facts_.push_back({negated(claim.terms), 1, 0});
  return premises;
}

Premises Premises::without_ratio() const {
  Premises fewer = *this;
  std::erase_if(fewer.facts_, [](const Inequality& fact) { return fact.t != 0; });
  fewer.sorted_closed_facts_.clear();
  return fewer;
}

VariableSet Premises::closed(VariableSet set) const {
  const auto closure_of = [&](VariableSet start) {
    if (const auto known = closures_.find(start); known != closures_.end()) return known->second;
    check_(arrows_.size());
    return closures_[start] = closure(arrows_, start);
  };
  return set.is_within(closure_of({})) ? VariableSet() : closure_of(set);
}

Inequality Premises::with_closed_sets(Inequality inequality) const {
  check_(inequality.terms.size());
  for (Term& term : inequality.terms) term.set = closed(term.set);
  simplify(inequality.terms);
  return inequality;
}

std::optional<Inequality> Premises::secrecy_from(VariableSet parties) const {
  check_(authorized_.size());
  if (!is_sharing() || parties.empty() || parties.contains(0) ||
      std::ranges::any_of(authorized_, [&](VariableSet set) { return set.is_within(parties); }))
    return std::nullopt;
  return Inequality{{{VariableSet::of(0), -1}, {parties, -1}, {parties.with(0), 1}}};
}

bool Premises::is_secrecy(const Inequality& fact) const {
  if (fact.terms.size() != 3) return false;
  const std::optional<Inequality> secrecy = secrecy_from(fact.terms[1].set);
  return secrecy && (fact == *secrecy || fact == Inequality{negated(secrecy->terms)});
}

bool Premises::includes(const Inequality& fact) const {
  if (is_secrecy(fact)) return true;
  if ((matroid_ || !ranks_.empty()) && fact.t == 0 && fact.rates.empty()) {
    mpz_class sum;
    for (const Term& term : fact.terms)
      sum += exact(term.coefficient) * (matroid_ ? matroid_->rank(term.set) : ranks_[term.set.mask()]);
    if (sum >= exact(fact.bound)) return true;
  }
  if (sorted_closed_facts_.empty()) {
    // Closing every fact of a large problem takes long, and most proofs quote theirs word for word.
    check_(facts_.size() / 16);
    if (std::ranges::find(facts_, fact) != facts_.end()) return true;
    std::vector<Inequality> closed_facts;
    closed_facts.reserve(facts_.size());
    for (const Inequality& stated : facts_) closed_facts.push_back(with_closed_sets(stated));
    std::ranges::sort(closed_facts);
    sorted_closed_facts_ = std::move(closed_facts);
  }
  return std::ranges::binary_search(sorted_closed_facts_, with_closed_sets(fact));
}

// A permutation has finite order, so if it maps premises to premises, so does its inverse.
bool Premises::is_kept_by(const std::vector<int>& image) const {
  assert(std::ssize(image) == size_);
  if (matroid_) return false;
  for (Subset set = 0; set < ranks_.size(); ++set) {
    check_();
    if (ranks_[VariableSet(set).mapped(image).mask()] != ranks_[set]) return false;
  }
  const auto keeps_arrow = [&](const Arrow& arrow) {
    return closed((arrow.from | arrow.to).mapped(image)) == closed(arrow.from.mapped(image));
  };
  const auto keeps_fact = [&](Inequality fact) {
    for (Term& term : fact.terms) term.set = term.set.mapped(image);
    return includes(fact);
  };
  return std::ranges::all_of(arrows_, keeps_arrow) && std::ranges::all_of(facts_, keeps_fact);
}

}  // namespace clrp::trusted
