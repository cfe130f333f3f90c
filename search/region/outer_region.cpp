#include "search/region/outer_region.h"

#include <algorithm>
#include <set>
#include <utility>

#include "clrp/error.h"
#include "core/statement/disposal.h"
#include "search/bounds/ingleton.h"
#include "search/bounds/rank_program.h"
#include "search/region/cone.h"

namespace clrp {
namespace {

class RayTester {
 public:
  RayTester(const Statement& statement, Rule strongest, const RunControl& control)
      : premises_(trusted::Premises::scalable(statement, control.limit_check())),
        main_(premises_, {}, control),
        use_ingleton_(strongest >= Rule::kIngleton) {
    // Each rank is within the objective of its rate, on each side that disposal does not leave open.
    const Disposal disposal = disposal_of(statement);
    for (int i = 0; i < statement.size(); ++i) {
      for (const int sign : {1, -1}) {
        if ((sign > 0 ? disposal.may_grow : disposal.may_shrink).contains(i)) continue;
        links_.push_back({i, sign, main_.program().add_row(main_.row_of({{{singleton(i), sign}}, 1}), 0)});
      }
    }
  }

  /// A valid inequality that the ray breaks, or nothing if it is in the region.
  std::optional<IntegerVector> cut_off(const IntegerVector& ray) {
    bounds::LinearProgram& program = main_.program();
    for (const Link& link : links_) program.set_bound(link.row, link.sign * ray[link.variable]);
    for (bool exactly = false; exactly ? program.polish() : program.minimise();) {
      if (program.value(0) > (exactly ? 0 : 1e-7)) {
        if (auto cut = exact_cut(ray)) return cut;
      } else if (use_ingleton_ && main_.cut_by_ingleton(main_.optimal_ranks(), 1e-6)) {
        continue;
      } else if (const auto ranks = exact_ranks()) {
        if (use_ingleton_ && main_.cut_by_ingleton(*ranks, 0.5)) continue;
        return std::nullopt;
      }
      if (std::exchange(exactly, true)) break;
    }
    throw Stopped{Stop::kProgramTooLarge};
  }

 private:
  struct Link {
    int variable;
    int sign;
    int row;
  };

  std::optional<IntegerVector> exact_cut(const IntegerVector& ray) {
    std::optional<std::map<int, mpq_class>> multipliers = main_.program().exact_multipliers();
    if (!multipliers) return std::nullopt;
    std::vector<mpq_class> inequality(ray.size());
    for (const Link& link : links_) inequality[link.variable] -= link.sign * (*multipliers)[link.row];
    mpq_class at_ray;
    for (std::size_t i = 0; i < ray.size(); ++i) at_ray += inequality[i] * trusted::exact(ray[i]);
    return at_ray < 0 ? std::optional(coprime_integers(inequality)) : std::nullopt;
  }

  /// A whole multiple of a rank vector that has the ray's rates, in a range where doubles are exact.
  std::optional<std::vector<double>> exact_ranks() {
    const std::optional<std::vector<mpq_class>> point = main_.program().exact_point();
    if (!point || point->front() != 0) return std::nullopt;
    mpz_class scale = 1;
    for (const mpq_class& value : *point) scale = lcm(scale, value.get_den());
    if (use_ingleton_ && std::ranges::max(*point) * scale > 1e13) return std::nullopt;
    return main_.ranks([&](int column) { return mpq_class((*point)[column] * scale).get_d(); });
  }

  trusted::Premises premises_;
  bounds::RankProgram main_;
  bool use_ingleton_;
  std::vector<Link> links_;
};

}  // namespace

Cone outer_region(const Statement& statement, Rule strongest, const RunControl& control) {
  const int size = statement.size();
  if (strongest >= Rule::kIngleton && size > bounds::kMostIngletonVariables) {
    throw InputError("the limit for Ingleton's bound is " + std::to_string(bounds::kMostIngletonVariables) +
                     " variables");
  }
  control.announce("outer bound");
  RayTester tester(statement, strongest, control);
  std::vector<IntegerVector> inequalities(size, IntegerVector(size));
  for (int i = 0; i < size; ++i) inequalities[i][i] = 1;
  std::set<IntegerVector> inside;
  while (true) {
    const std::vector<IntegerVector> rays = rays_of(size, inequalities, control);
    const std::size_t known = inequalities.size();
    for (const IntegerVector& ray : rays) {
      if (inside.contains(ray) || !satisfies(std::span(inequalities).subspan(known), ray)) continue;
      control.show([&] { return Status{"outer bound", "rays", inside.size() + inequalities.size() - size}; });
      if (std::optional<IntegerVector> cut = tester.cut_off(ray)) {
        inequalities.push_back(std::move(*cut));
      } else {
        inside.insert(ray);
      }
    }
    if (inequalities.size() == known) return cone_of(size, rays, control);
  }
}

}  // namespace clrp
