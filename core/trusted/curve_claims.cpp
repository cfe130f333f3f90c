#include "core/trusted/curve_claims.h"

#include "core/trusted/mixture_claims.h"
#include "core/trusted/proof_checker.h"
#include "core/trusted/rejection.h"

namespace clrp::trusted {
namespace {

mpq_class fraction_of(const std::string& text) {
  const std::optional<mpq_class> value = parse_fraction(text);
  require(value.has_value(), text + " is not a non-negative fraction");
  return value.value_or(0);
}

Point point_of(const Claims::Curve::Fractions& texts, const Statement& statement) {
  require(texts.size() == statement.rates.names.size(), "a list does not have a number for each rate");
  Point point;
  for (const std::string& text : texts) point.push_back(fraction_of(text));
  return point;
}

std::set<Point> points_of(const std::vector<Claims::Curve::Fractions>& lists, const Statement& statement) {
  std::set<Point> points;
  for (const Claims::Curve::Fractions& texts : lists) points.insert(point_of(texts, statement));
  return points;
}

HalfSpace checked_edge(const Claims::Curve::Edge& edge, const Statement& statement,
                       const Premises& premises) {
  HalfSpace claimed{point_of(edge.coefficients, statement), fraction_of(edge.at_least)};
  const Conclusion conclusion = check_proof(premises, edge.proof);
  require(conclusion.fault.empty(), conclusion.fault);
  if (conclusion.is_contradiction()) return claimed;
  // The rates are not negative, so a larger coefficient gives a weaker bound.
  require(conclusion.bound > 0, "an edge's proof gives no bound");
  for (std::size_t i = 0; i < conclusion.rates.size(); ++i) {
    require(conclusion.rates[i] * claimed.bound <= claimed.normal[i] * conclusion.bound,
            "an edge is not what its proof gives");
  }
  return claimed;
}

void check_objective(const Statement& statement, const Claims::Curve& curve, const std::set<Point>& outer,
                     const std::set<Point>& inner) {
  const auto least_on = [&](const std::set<Point>& corners) {
    const std::optional<mpq_class> least = least_objective(statement.rates, corners);
    return least ? least->get_str() : "inf";
  };
  require(!curve.objective || (!statement.rates.objective.empty() &&
                               curve.objective == std::pair(least_on(outer), least_on(inner))),
          "its bounds on the objective are not those of its corners");
}

}  // namespace

std::optional<std::string> fault_at_rates(const Code& code, const Statement& statement, const Point& rates,
                                          std::int64_t scale, const LimitCheck& check) {
  if (scale < 1) return "a code's scale is not positive";
  if (auto fault = fault_in(code, statement, {.rank = Range{0, ClassOptions::kAnyDimension}}, check))
    return fault;
  for (const Inequality& bound : statement.rates.bounds) {
    check(64 * bound.terms.size());
    mpq_class sum = -exact(bound.bound);
    for (std::size_t i = 0; i < bound.rates.size(); ++i) sum += exact(bound.rates[i]) * rates[i];
    sum *= exact(scale);
    for (const Term& term : bound.terms) sum += exact(term.coefficient) * code.rank(term.set);
    if (sum < 0) return "a code does not achieve its corner";
  }
  return std::nullopt;
}

Verdict check_curve(const Statement& statement, const Claims& claims, const Claims::Curve& curve,
                    const LimitCheck& check) {
  const Premises premises = Premises::for_rates(statement, check);
  require(curve.rates.empty() || curve.rates == statement.rates.names, "its rates are not the problem's");
  Verdict verdict{.shown = Verdict::Shown::kCurve, .holds_for_all = true};
  std::vector<HalfSpace> edges;
  for (const Claims::Curve::Edge& edge : curve.edges) {
    edges.push_back(checked_edge(edge, statement, premises));
    verdict.holds_for_all = verdict.holds_for_all && edge.proof.holds_for_all();
  }
  require_scope(claims.holds_for, verdict.holds_for_all);
  const std::set<Point> outer = points_of(curve.outer, statement);
  require(outer == corners_of(static_cast<int>(statement.rates.names.size()), edges, check),
          "its outer corners are not those of its proved edges");

  std::set<Point> achieved;
  for (const Claims::Curve::CornerCode& entry : curve.codes) {
    const Point corner = point_of(entry.corner, statement);
    const Code code = code_of(entry.field, entry.code);
    const auto fault = fault_at_rates(code, statement, corner, entry.scale, check);
    require(!fault, fault.value_or(""));
    require(!entry.dims || entry.dims == code.dims(), "a code's dimensions are not its \"dims\"");
    if (entry.mixture) check_mixture(statement, code, *entry.mixture, verdict);
    achieved.insert(corner);
  }
  const std::set<Point> inner = points_of(curve.inner, statement);
  require(std::ranges::includes(achieved, inner), "an inner corner has no code");
  require(!curve.is_tight || std::ranges::includes(inner, outer),
          "it says tight, and an outer corner is open");
  check_objective(statement, curve, outer, inner);
  return verdict;
}

}  // namespace clrp::trusted
