#include "io/read/typed/rate_reader.h"

#include <fmt/format.h>

#include <algorithm>

namespace clrp::io {
namespace {

/// The rates' terms become its `rates`.
Inequality with_rates_apart(Inequality parsed, const Statement& statement) {
  for (; !parsed.terms.empty() && !parsed.terms.back().set.is_within(statement.all());
       parsed.terms.pop_back()) {
    parsed.rates.resize(statement.rates.names.size());
    parsed.rates[variable_of_rate(0) - parsed.terms.back().set.lowest()] = parsed.terms.back().coefficient;
  }
  return parsed;
}

}  // namespace

void declare_rates(std::vector<std::string> names, Place place, Statement& statement) {
  if (names.empty() || names.size() > kMaxRates)
    throw place.error(
        fmt::format("a trade-off has from 1 to {} rates, but this has {}", kMaxRates, names.size()));
  if (statement.names.size() + names.size() > kMaxVariables)
    throw place.error(fmt::format("the limit is {} variables and rates together", kMaxVariables));
  for (const std::string& name : names) {
    if (name.empty() || is_digit(name[0]) || has_any(name, "()[]{}|;:=<>+-*/., "))
      throw place.error(io::quoted(name) + " cannot be a rate: it would read as part of a formula");
    if (std::ranges::count(names, name) + std::ranges::count(statement.names, name) > 1)
      throw place.error(io::quoted(name) + " is declared twice");
  }
  statement.rates.names = std::move(names);
}

bool set_objective(Sum sum, Statement& statement) {
  const bool has_constant = sum.constant() != 0;
  simplify(sum.terms);
  const Inequality parts = with_rates_apart({std::move(sum.terms)}, statement);
  if (has_constant || !parts.terms.empty() || parts.rates.empty() || std::ranges::min(parts.rates) < 0)
    return false;
  statement.rates.objective = parts.rates;
  statement.rates.objective_denominator = sum.denominator;
  return true;
}

void separate_rate_bounds(Place place, Statement& statement) {
  Rates& rates = statement.rates;
  std::erase_if(statement.constraints, [&](const Constraint& constraint) {
    if (!constraint.has_constant() && constraint.variables().is_within(statement.all())) return false;
    for (Inequality& side : inequalities_of(constraint))
      rates.bounds.push_back(with_rates_apart(std::move(side), statement));
    return true;
  });
  for (std::size_t k = 0; k < rates.names.size(); ++k) {
    const auto has_rate = [&](const Inequality& bound) {
      return !bound.rates.empty() && bound.rates[k] != 0;
    };
    if (std::ranges::none_of(rates.bounds, has_rate))
      throw place.error(fmt::format("no constraint has the rate {}", io::quoted(rates.names[k])));
  }
}

}  // namespace clrp::io
