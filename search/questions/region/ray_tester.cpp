#include "search/questions/region/ray_tester.h"

#include <algorithm>

#include "core/trusted/exact.h"
#include "search/methods/bounds/separator.h"
#include "search/questions/region/cone.h"

namespace clrp {
namespace {

/// The simplex method, which keeps its basis from one ray to the next, takes too long past this.
constexpr std::size_t kMostRegionColumns = 3000;

int depth_of_whole(bounds::RankColumns& columns) {
  if (!columns.complete(kMostRegionColumns)) throw Stopped{Stop::kProgramTooLarge};
  return columns.depth();
}

}  // namespace

RayTester::RayTester(const trusted::Premises& premises, const Disposal& disposal, Rule strongest,
                     const RunControl& control)
    : control_(control),
      strongest_(strongest),
      columns_(premises, VariableSet::first(premises.size()), {}, {}, control),
      main_(columns_, depth_of_whole(columns_), bounds::Goal::kRatio),
      simplex_(main_.program(), control) {
  // Each rank is within the objective of its rate, on each side that disposal does not leave open.
  for (int i = 0; i < premises.size(); ++i) {
    for (const int sign : {1, -1}) {
      if ((sign > 0 ? disposal.may_grow : disposal.may_shrink).contains(i)) continue;
      lp::SparseRow row{{0, 1}, {main_.column_of(VariableSet::of(i)), sign}};
      simplify(row);
      links_.push_back({i, sign, main_.program().add_row(row, 0)});
    }
  }
}

std::optional<Proof> RayTester::cut_off(const IntegerVector& ray, Work& spent) {
  for (const Link& link : links_)
    main_.program().set_bound(link.row, static_cast<double>(link.sign * ray[link.variable]));
  for (bool exactly = false; exactly ? simplex_.polish() : simplex_.minimise();) {
    spent += simplex_.take_work();
    if (simplex_.point()[0] > (exactly ? 0 : 1e-7)) {
      if (std::optional<Proof> proof = exact_cut(ray)) return proof;
    } else if (separate(spent)) {
      continue;
    } else if (const auto point = whole_point()) {
      if (covers(strongest_, Rule::kIngleton) && cut_by_ingleton(main_, *point, 0.5, control_)) continue;
      return std::nullopt;
    }
    if (std::exchange(exactly, true)) break;
  }
  throw Stopped{Stop::kProgramTooLarge};
}

/// Returns whether a stronger rule gave a row that the point breaks.
bool RayTester::separate(Work& spent) {
  bounds::Separator separator(main_, simplex_.point(), strongest_, control_);
  bool has_row = false;
  while (!has_row && !separator.is_exhausted()) has_row = separator.step();
  spent += separator.take_work();
  return has_row;
}

// The links and the other rows add up to t, so the other rows alone add up to an inequality on single ranks.
std::optional<Proof> RayTester::exact_cut(const IntegerVector& ray) {
  std::optional<lp::Multipliers> multipliers = simplex_.exact_multipliers();
  if (!multipliers) return std::nullopt;
  std::vector<mpq_class> inequality(ray.size());
  for (const Link& link : links_) {
    if (const auto row = multipliers->extract(link.row))
      inequality[link.variable] -= link.sign * row.mapped();
  }
  mpq_class at_ray;
  for (std::size_t i = 0; i < ray.size(); ++i) at_ray += inequality[i] * trusted::exact(ray[i]);
  if (at_ray >= 0) return std::nullopt;

  bounds::WeightedStep claim{{.given = {.t = 1}}};
  for (int i = 0; const std::int64_t coefficient : coprime_integers(inequality)) {
    if (coefficient != 0) {
      claim.step.given.terms.push_back({VariableSet::of(i), -coefficient});
      claim.multiplier = inequality[i] / trusted::exact(coefficient);
    }
    ++i;
  }
  return main_.proof(*multipliers, {claim});
}

/// A whole multiple of a point that has the ray's rates, in a range where doubles are exact.
std::optional<std::vector<double>> RayTester::whole_point() {
  const std::optional<std::vector<mpq_class>> point = simplex_.exact_point();
  if (!point || point->front() != 0) return std::nullopt;
  mpz_class scale = 1;
  for (const mpq_class& value : *point) scale = lcm(scale, value.get_den());
  if (covers(strongest_, Rule::kIngleton) && std::ranges::max(*point) * scale > 1e13) return std::nullopt;
  std::vector<double> whole;
  for (const mpq_class& value : *point) whole.push_back(mpq_class(value * scale).get_d());
  return whole;
}

}  // namespace clrp
