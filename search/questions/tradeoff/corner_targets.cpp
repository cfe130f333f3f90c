#include "search/questions/tradeoff/corner_targets.h"

#include "search/questions/two_sided/plain_codes.h"

namespace clrp::tradeoff {
namespace {

using trusted::exact;

/// What the terms must come to, in units.
mpq_class least_sum(const Inequality& bound, const trusted::Point& rates) {
  mpq_class sum = exact(bound.bound);
  for (std::size_t k = 0; k < bound.rates.size(); ++k) sum -= exact(bound.rates[k]) * rates[k];
  return sum;
}

}  // namespace

mpz_class least_scale(const Statement& statement, const trusted::Point& rates) {
  mpz_class scale = 1;
  for (const Inequality& bound : statement.rates.bounds) {
    if (bound.terms.size() == 1)
      scale = lcm(scale, mpq_class(least_sum(bound, rates) / exact(bound.terms[0].coefficient)).get_den());
  }
  return scale;
}

std::optional<FlatTarget> target_at(const Statement& statement, const trusted::Point& rates, int scale,
                                    int spare, int field) {
  FlatTarget target{field};
  std::vector<std::pair<VariableSet, std::int64_t>> most;
  std::int64_t total = 0;
  for (const Inequality& bound : statement.rates.bounds) {
    const mpq_class sum = least_sum(bound, rates) * scale;
    mpz_class low;
    mpz_cdiv_q(low.get_mpz_t(), sum.get_num_mpz_t(), sum.get_den_mpz_t());
    if (abs(low) > INT32_MAX) return std::nullopt;
    target.implied.push_back({bound.terms, low.get_si(), Constraint::kUnbounded});
    if (bound.terms.size() != 1) continue;
    const auto [set, coefficient] = bound.terms[0];
    if (coefficient < 0) most.emplace_back(closure(statement.arrows, set), low.get_si() / coefficient);
    // A code with more in all than it must have is harder to find, and seldom needed.
    if (coefficient > 0 && closure(statement.arrows, set) == statement.all()) {
      total = (low.get_si() + coefficient - 1) / coefficient;
      target.implied.push_back({{{set, 1}}, 0, total});
    }
  }
  for (const int variable : statement.all()) {
    std::optional<std::int64_t> dim;
    for (const auto& [set, size] : most) {
      if (set.contains(variable)) dim = std::min(dim.value_or(size), size);
    }
    dim = dim.value_or(total > 0 ? total : std::int64_t{spare});
    if (*dim < 0 || *dim > max_rank(field)) return std::nullopt;
    target.dims.push_back(static_cast<int>(*dim));
  }
  return target;
}

std::vector<parts::MixedCode> plain_corners(const Statement& statement, const Field& field,
                                            const LimitCheck& check) {
  const std::size_t rate_count = statement.rates.names.size();
  const trusted::Point origin(rate_count);
  const mpz_class whole_scale = statement.kind == Kind::kNetwork ? least_scale(statement, origin) : 1;
  if (whole_scale > kLargestScale) return {};
  const std::int64_t scale = whole_scale.get_si();
  std::vector<int> sizes(statement.sources);
  std::vector<VariableSet> bounded_by(rate_count);
  for (const Inequality& bound : statement.rates.bounds) {
    for (const auto& [set, coefficient] : bound.terms) {
      for (std::size_t k = 0; k < bound.rates.size(); ++k)
        bounded_by[k] |= bound.rates[k] != 0 ? set : VariableSet();
      if (bound.terms.size() > 1 || coefficient <= 0 || set.lowest() >= statement.sources) continue;
      const mpq_class least = least_sum(bound, origin) * scale / exact(coefficient);
      int& size = sizes[set.lowest()];
      if (set.size() == 1 || size == 0)
        size = std::max(size, static_cast<int>(std::clamp(least.get_d(), 0.0, kMaxRank + 1.0)));
    }
  }

  std::vector<parts::MixedCode> corners;
  for (const VariableSet first : bounded_by) {
    const std::optional<Arrangement> code =
        statement.kind == Kind::kNetwork   ? routing_code(statement, field, sizes, first, check)
        : statement.kind == Kind::kSharing ? plain_code(statement, field, check)
                                           : std::nullopt;
    if (!code) break;
    std::vector<trusted::HalfSpace> needs;
    for (const Inequality& bound : statement.rates.bounds) {
      trusted::HalfSpace& need = needs.emplace_back(trusted::HalfSpace{origin, exact(bound.bound)});
      std::ranges::transform(bound.rates, need.normal.begin(), &exact);
      for (const Term& term : bound.terms)
        need.bound -= mpq_class(exact(term.coefficient)) * code->rank(term.set) / scale;
    }
    for (const trusted::Point& rates : trusted::corners_of(static_cast<int>(rate_count), needs))
      corners.push_back({*code, {}, scale, rates});
  }
  return corners;
}

}  // namespace clrp::tradeoff
