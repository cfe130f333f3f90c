#include "search/methods/parts/part_model.h"

#include <algorithm>
#include <cassert>

#include "core/statement/requirements.h"
#include "search/methods/presolve/fixed_variables.h"

namespace clrp::parts {
namespace {

using trusted::exact;

void add_terms(std::vector<Term>& sum, const std::vector<Term>& terms) {
  sum.insert(sum.end(), terms.begin(), terms.end());
}

std::vector<Term> entropy(VariableSet of, VariableSet given) { return information(of, of, given); }

/// If the constraint says that a sum which is never negative is zero: that sum.
std::optional<std::vector<Term>> deficit_of(const Constraint& constraint) {
  if (const std::optional<VariableSet> set = presolve::independent_set(constraint))
    return independence_of(*set).terms;
  if (constraint.terms.size() < 3 || constraint.terms.size() > 4 || constraint.has_constant())
    return std::nullopt;
  // The union of all comes last, and has a minus sign in I(A;B|C).
  const std::int64_t factor = -constraint.terms.back().coefficient;
  std::vector<VariableSet> sides;
  for (const Term& term : constraint.terms) {
    if (term.coefficient == factor) sides.push_back(term.set);
  }
  if (sides.size() != 2 || constraint.allows(factor)) return std::nullopt;
  std::vector<Term> plain = information(sides[0], sides[1], sides[0] & sides[1]);
  simplify(plain);
  std::vector<Term> multiple = plain;
  for (Term& term : multiple) term.coefficient *= factor;
  return multiple == constraint.terms ? std::optional(plain) : std::nullopt;
}

/// The message whose size is all that the bound is about.
std::optional<int> sized_message(const Inequality& bound, int messages) {
  if (!bound.rates.empty() || bound.terms.size() != 1) return std::nullopt;
  const VariableSet set = bound.terms[0].set;
  return set.size() == 1 && set.lowest() < messages ? std::optional(set.lowest()) : std::nullopt;
}

/// Nothing if a repair, which only makes ranks smaller, could break a constraint.
std::optional<std::vector<mpq_class>> sizes_to_repair_to(const Statement& statement) {
  if (statement.messages() == 0 || statement.rates.names.empty() || !statement.constraints.empty() ||
      (statement.kind == Kind::kSharing && !statement.arrows.empty()))
    return std::nullopt;
  std::vector<mpq_class> sizes(statement.messages());
  for (const int sign : {1, -1}) {
    for (const Inequality& bound : statement.rates.bounds) {
      const std::optional<int> message = sized_message(bound, statement.messages());
      if (!message) {
        const auto may_fall = [&](const Term& term) { return term.coefficient < 0; };
        if (!std::ranges::all_of(bound.terms, may_fall)) return std::nullopt;
      } else if (sign * bound.terms[0].coefficient > 0) {
        const mpq_class size = mpq_class(exact(bound.bound)) / exact(bound.terms[0].coefficient);
        if (size > sizes[*message] && sign > 0) sizes[*message] = size;
        if (size < sizes[*message] && sign < 0) return std::nullopt;
      }
    }
  }
  return sizes;
}

class ModelBuilder {
 public:
  ModelBuilder(const Statement& statement, const LimitCheck& check) : statement_(statement), check_(check) {
    model_.shape = {statement.size(), statement.messages(), statement.kind == Kind::kNetwork,
                    statement.arrows};
    for (const VariableSet parties : statement.authorized) model_.shape.arrows.push_back({parties, 1});
    model_.rate_count = static_cast<int>(statement.rates.names.size());
    model_.message_sizes = sizes_to_repair_to(statement).value_or(std::vector<mpq_class>());
    model_.has_leak = !model_.message_sizes.empty() && statement.kind == Kind::kSharing;
  }

  PartModel build() && {
    const bool is_repaired = !model_.message_sizes.empty();
    for (const Inequality& bound : statement_.rates.bounds) {
      if (!is_repaired || !sized_message(bound, statement_.messages())) model_.conditions.push_back(bound);
    }
    if (!is_repaired) {
      add_exact_constraints();
    } else if (model_.has_leak) {
      add_sharing();
    } else {
      add_network();
    }
    simplify(model_.shape.deficit);
    for (Inequality& condition : model_.conditions) {
      simplify(condition.terms);
      condition.rates.resize(model_.unknowns());
    }
    std::ranges::sort(model_.conditions);
    model_.conditions.erase(std::ranges::unique(model_.conditions).begin(), model_.conditions.end());
    return std::move(model_);
  }

 private:
  void add_learning(VariableSet from, int message) {
    const mpq_class& size = model_.message_sizes[message];
    Inequality& condition = model_.conditions.emplace_back(
        Inequality{information(from, VariableSet::of(message)), 0, size.get_num().get_si()});
    for (Term& term : condition.terms) term.coefficient *= size.get_den().get_si();
    condition.rates.resize(model_.unknowns());
    if (model_.has_leak) condition.rates.back() = -size.get_den().get_si();
    model_.repaired.push_back(entropy(VariableSet::of(message), from));
  }

  void add_sharing() {
    for (const VariableSet parties : statement_.authorized) add_learning(parties, 0);
    for (const VariableSet parties : maximal_forbidden_sets(statement_, check_)) {
      model_.repaired.push_back(information(parties, 1));
      Inequality& condition = model_.conditions.emplace_back(Inequality{negated(model_.repaired.back())});
      condition.rates.resize(model_.unknowns());
      condition.rates.back() = 1;
    }
  }

  void add_network() {
    const VariableSet sources = VariableSet::first(statement_.sources);
    VariableSet wanted;
    for (const Arrow& arrow : statement_.arrows) {
      for (const int source : (arrow.to & sources) - arrow.from) add_learning(arrow.from, source);
      wanted |= arrow.to - arrow.from;
      if (!sources.is_within(arrow.from))
        add_terms(model_.shape.deficit, entropy(arrow.to - sources, arrow.from));
    }
    for (const int source : sources - wanted) add_learning(VariableSet::of(source), source);
  }

  void add_exact_constraints() {
    Statement without_secrecy = statement_;
    if (statement_.kind == Kind::kSharing) {
      without_secrecy.kind = Kind::kGeneral;
      without_secrecy.arrows = model_.shape.arrows;
      for (const VariableSet parties : maximal_forbidden_sets(statement_, check_))
        add_terms(model_.shape.deficit, information(parties, 1));
    }
    const Requirements requirements = requirements_of(without_secrecy, RankValues::kReal, check_);
    model_.shape.arrows = requirements.arrows;
    for (const Arrow& arrow : requirements.arrows)
      add_terms(model_.shape.deficit, entropy(arrow.to, arrow.from));
    for (const Constraint& constraint : requirements.constraints) {
      if (const std::optional<std::vector<Term>> deficit = deficit_of(constraint)) {
        add_terms(model_.shape.deficit, *deficit);
      } else {
        std::ranges::move(inequalities_of(constraint), std::back_inserter(model_.conditions));
      }
    }
  }

  const Statement& statement_;
  const LimitCheck& check_;
  PartModel model_;
};

}  // namespace

PartModel part_model(const Statement& statement, const LimitCheck& check) {
  return ModelBuilder(statement, check).build();
}

Statement with_one_rate(Statement statement, std::span<const std::int64_t> sizes, VariableSet exact) {
  assert(std::ssize(sizes) == statement.size());
  statement.rates = {{"t"}};
  for (const int i : statement.all()) {
    if (i < statement.messages() || exact.contains(i) || sizes[i] == 0) {
      std::ranges::move(inequalities_of({{{VariableSet::of(i), 1}}, sizes[i], sizes[i]}),
                        std::back_inserter(statement.rates.bounds));
      if (sizes[i] == 0) statement.rates.bounds.erase(statement.rates.bounds.end() - 2);
    } else {
      statement.rates.bounds.push_back({{{VariableSet::of(i), -1}}, 0, 0, {sizes[i]}});
    }
  }
  return statement;
}

}  // namespace clrp::parts
