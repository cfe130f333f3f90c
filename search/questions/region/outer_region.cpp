#include "search/questions/region/outer_region.h"

#include <algorithm>
#include <set>
#include <utility>

#include "clrp/error.h"
#include "core/statement/disposal.h"
#include "core/trusted/exact.h"
#include "search/machinery/lp/simplex.h"
#include "search/methods/bounds/converse.h"
#include "search/methods/bounds/ingleton.h"
#include "search/questions/region/cone.h"

namespace clrp {
namespace {

/// The simplex method, which keeps its basis from one ray to the next, takes too long past this.
constexpr std::size_t kMostRegionColumns = 3000;

int depth_of_whole(bounds::RankColumns& columns) {
  if (!columns.complete(kMostRegionColumns)) throw Stopped{Stop::kProgramTooLarge};
  return columns.depth();
}

/// A ray is seldom symmetric, so its program uses no symmetry.
class RayTester {
 public:
  RayTester(const Statement& statement, const trusted::Premises& premises, Rule strongest,
            const RunControl& control)
      : control_(control),
        strongest_(strongest),
        columns_(premises, statement.all(), {}, {}, control),
        main_(columns_, depth_of_whole(columns_), bounds::Goal::kRatio),
        simplex_(main_.program(), control) {
    // Each rank is within the objective of its rate, on each side that disposal does not leave open.
    const Disposal disposal = disposal_of(statement);
    for (int i = 0; i < statement.size(); ++i) {
      for (const int sign : {1, -1}) {
        if ((sign > 0 ? disposal.may_grow : disposal.may_shrink).contains(i)) continue;
        lp::SparseRow row{{0, 1}, {main_.column_of(VariableSet::of(i)), sign}};
        simplify(row);
        links_.push_back({i, sign, main_.program().add_row(row, 0)});
      }
    }
  }

  /// A valid inequality that the ray breaks, or nothing if it is in the region.
  std::optional<IntegerVector> cut_off(const IntegerVector& ray) {
    for (const Link& link : links_)
      main_.program().set_bound(link.row, static_cast<double>(link.sign * ray[link.variable]));
    for (bool exactly = false; exactly ? simplex_.polish() : simplex_.minimise();) {
      if (simplex_.point()[0] > (exactly ? 0 : 1e-7)) {
        if (auto cut = exact_cut(ray)) return cut;
      } else if (separate()) {
        continue;
      } else if (const auto point = whole_point()) {
        if (covers(strongest_, Rule::kIngleton) && cut_by_ingleton(main_, *point, 0.5, control_)) continue;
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

  /// Returns whether a stronger rule gave a row that the point breaks.
  bool separate() {
    bounds::Separator separator(main_, simplex_.point(), strongest_, control_);
    while (!separator.is_exhausted()) {
      if (separator.step()) return true;
    }
    return false;
  }

  std::optional<IntegerVector> exact_cut(const IntegerVector& ray) {
    std::optional<lp::Multipliers> multipliers = simplex_.exact_multipliers();
    if (!multipliers) return std::nullopt;
    std::vector<mpq_class> inequality(ray.size());
    for (const Link& link : links_) inequality[link.variable] -= link.sign * (*multipliers)[link.row];
    mpq_class at_ray;
    for (std::size_t i = 0; i < ray.size(); ++i) at_ray += inequality[i] * trusted::exact(ray[i]);
    return at_ray < 0 ? std::optional(coprime_integers(inequality)) : std::nullopt;
  }

  /// A whole multiple of a point that has the ray's rates, in a range where doubles are exact.
  std::optional<std::vector<double>> whole_point() {
    const std::optional<std::vector<mpq_class>> point = simplex_.exact_point();
    if (!point || point->front() != 0) return std::nullopt;
    mpz_class scale = 1;
    for (const mpq_class& value : *point) scale = lcm(scale, value.get_den());
    if (covers(strongest_, Rule::kIngleton) && std::ranges::max(*point) * scale > 1e13) return std::nullopt;
    std::vector<double> whole;
    for (const mpq_class& value : *point) whole.push_back(mpq_class(value * scale).get_d());
    return whole;
  }

  const RunControl& control_;
  Rule strongest_;
  bounds::RankColumns columns_;
  bounds::RankProgram main_;
  lp::Simplex simplex_;
  std::vector<Link> links_;
};

/// Those of the premises that also keep which rates may be left unused.
Symmetries symmetries_of_region(const Statement& statement, const trusted::Premises& premises,
                                const RunControl& control) {
  const Disposal disposal = disposal_of(statement);
  Symmetries symmetries = bounds::symmetries_of(premises, control);
  std::erase_if(symmetries, [&](const std::vector<int>& image) {
    return disposal.may_grow.mapped(image) != disposal.may_grow ||
           disposal.may_shrink.mapped(image) != disposal.may_shrink;
  });
  return symmetries;
}

/// Adds the vector and its images to `known`, and returns those that are new.
std::vector<IntegerVector> add_orbit(const IntegerVector& vector, const Symmetries& symmetries,
                                     std::set<IntegerVector>& known, const LimitCheck& check) {
  const auto permuted = [](const IntegerVector& entries, const std::vector<int>& image) {
    IntegerVector result(entries.size());
    for (std::size_t i = 0; i < entries.size(); ++i) result[image[i]] = entries[i];
    return result;
  };
  std::vector<IntegerVector> added;
  walk_orbit(vector, symmetries, permuted, [&](const IntegerVector& image) {
    check(image.size());
    if (!known.insert(image).second) return false;
    added.push_back(image);
    return true;
  });
  return added;
}

}  // namespace

Cone outer_region(const Statement& statement, Rule strongest, const RunControl& control) {
  const int size = statement.size();
  if (covers(strongest, Rule::kIngleton) && size > bounds::kMostIngletonVariables) {
    throw InputError("the limit for Ingleton's bound is " + std::to_string(bounds::kMostIngletonVariables) +
                     " variables");
  }
  control.announce("outer bound");
  const LimitCheck check = control.limit_check();
  const auto premises = trusted::Premises::scalable(statement, check);
  RayTester tester(statement, premises, strongest, control);
  const Symmetries symmetries = symmetries_of_region(statement, premises, control);
  std::set<IntegerVector> cuts;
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
        std::ranges::move(add_orbit(*cut, symmetries, cuts, check), std::back_inserter(inequalities));
      } else {
        add_orbit(ray, symmetries, inside, check);
      }
    }
    if (inequalities.size() == known) return cone_of(size, rays, control);
  }
}

}  // namespace clrp
