#include "search/questions/region/sandwich.h"

#include <algorithm>

#include "core/algebra/coordinates.h"
#include "core/trusted/region_claims.h"
#include "search/methods/bounds/short_proofs.h"
#include "search/questions/region/cone.h"
#include "search/questions/region/region.h"
#include "search/questions/two_sided/sides.h"

namespace clrp {
namespace {

template <class Item>
std::vector<Item> permuted(const std::vector<Item>& items, const std::vector<int>& image) {
  std::vector<Item> result(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) result[image[i]] = items[i];
  return result;
}

IntegerVector inequality_of(const Proof& proof, int size) {
  IntegerVector inequality(size);
  for (const ProofStep& step : proof.steps) {
    if (step.rule != Rule::kGiven || step.given.t == 0) continue;
    for (const Term& term : step.given.terms) inequality.at(term.set.lowest()) = -term.coefficient;
  }
  return inequality;
}

std::vector<IntegerVector> integer_vectors(const std::vector<trusted::DoubleDescription::Vector>& vectors) {
  std::vector<IntegerVector> result(vectors.size());
  std::ranges::transform(vectors, result.begin(), &small_integers);
  return result;
}

}  // namespace

Sandwich::Sandwich(const Statement& statement, Symmetries symmetries, LimitCheck check)
    : statement_(statement),
      symmetries_(std::move(symmetries)),
      check_(std::move(check)),
      disposal_(disposal_of(statement)),
      outer_(trusted::DoubleDescription::orthant(statement.size())),
      inner_dual_(statement.size()) {
  std::erase_if(symmetries_, [&](const std::vector<int>& image) {
    return disposal_.may_grow.mapped(image) != disposal_.may_grow ||
           disposal_.may_shrink.mapped(image) != disposal_.may_shrink;
  });
  add_achieved(rays_of_code(std::vector<int>(statement.size()), disposal_, check_));
}

void Sandwich::change(const std::function<void()>& work) {
  const Stop stop = run_until_stopped(work);
  inner_inequalities_ = integer_vectors(inner_dual_.rays());
  for (IntegerVector equality : integer_vectors(inner_dual_.lines())) {
    inner_inequalities_.push_back(equality);
    std::ranges::transform(equality, equality.begin(), std::negate());
    inner_inequalities_.push_back(equality);
  }
  open_rays_ = integer_vectors(outer_.rays());
  work_ += 200.0 * statement_.size() * static_cast<double>(open_rays_.size() + inner_inequalities_.size());
  std::erase_if(open_rays_, [&](const IntegerVector& ray) { return satisfies(inner_inequalities_, ray); });
  if (stop != Stop::kNone) throw Stopped{stop};
}

void Sandwich::add_proof(Proof proof) {
  change([&] {
    walk_orbit(std::move(proof), symmetries_, &bounds::mapped_proof, [&](const Proof& image) {
      const IntegerVector inequality = inequality_of(image, statement_.size());
      if (proofs_.contains(inequality)) return false;
      const std::string fault = trusted::fault_in_facet(statement_, inequality, image, check_);
      if (!fault.empty()) throw std::logic_error("a facet has a wrong proof: " + fault);
      work_ += 1e4 * static_cast<double>(image.steps.size());
      outer_.cut(trusted::exact_vector(inequality), check_);
      proofs_.emplace(inequality, image);
      return true;
    });
  });
}

void Sandwich::add_generator(const IntegerVector& ray) {
  inner_dual_.cut(trusted::exact_vector(ray), check_);
  generators_.insert(ray);
}

void Sandwich::add_achieved(const std::vector<IntegerVector>& rays) {
  change([&] {
    for (const IntegerVector& ray : rays) add_generator(ray);
  });
}

void Sandwich::keep(const Arrangement& code) {
  codes_.emplace(code.dims(), code);
  work_ += 1e4 * statement_.size();
  for (const IntegerVector& ray : rays_of_code(code.dims(), disposal_, check_)) add_generator(ray);
}

void Sandwich::add_code_of_class(const Arrangement& code) {
  change([&] { keep(code); });
}

void Sandwich::add_code(const Arrangement& code) {
  const Field& field = code.field();
  const int ambient = code.ambient();
  change([&] {
    walk_orbit(code.bases(), symmetries_, &permuted<Matrix>, [&](const std::vector<Matrix>& bases) {
      const Arrangement image = Arrangement::of_any_rank(field, ambient, bases);
      if (codes_.contains(image.dims())) return false;
      const Arrangement standard = in_standard_basis(image);
      require_solution(statement_, standard, check_);
      keep(standard);
      return true;
    });
  });
}

void Sandwich::add_within_bound(const IntegerVector& ray) {
  walk_orbit(ray, symmetries_, &permuted<std::int64_t>, [&](const IntegerVector& image) {
    check_(image.size());
    return within_bound_.insert(image).second;
  });
}

bool Sandwich::is_outer_complete() const {
  return std::ranges::all_of(open_rays_,
                             [&](const IntegerVector& ray) { return within_bound_.contains(ray); });
}

bool Sandwich::is_in_gap(const IntegerVector& rates) const {
  return !satisfies(inner_inequalities_, rates) &&
         std::ranges::all_of(proofs_, [&](const auto& entry) { return satisfies({&entry.first, 1}, rates); });
}

Work Sandwich::take_work() {
  const std::uint64_t steps = outer_.steps() + inner_dual_.steps();
  return std::exchange(work_, 0) + (10 * static_cast<double>(steps - std::exchange(steps_counted_, steps)));
}

RegionResult Sandwich::inner_side() const {
  RegionResult result{.has_region = true,
                      .cone = cone_between({generators_.begin(), generators_.end()}, inner_inequalities_)};
  for (const auto& [dims, code] : codes_) result.dim_vectors.push_back(dims);
  for (const IntegerVector& ray : result.cone.rays) {
    const auto reaches = [&](const auto& entry) { return disposal_.reaches(entry.first, ray); };
    result.ray_codes.push_back(disposal_.needs_code(ray)
                                   ? std::optional(std::ranges::find_if(codes_, reaches)->second)
                                   : std::nullopt);
  }
  return result;
}

OuterBound Sandwich::outer_side(Rule strongest) const {
  const std::vector<IntegerVector> rays = integer_vectors(outer_.rays());
  std::vector<IntegerVector> inequalities(statement_.size(), IntegerVector(statement_.size()));
  for (int i = 0; i < statement_.size(); ++i) inequalities[i][i] = 1;
  for (const auto& [inequality, proof] : proofs_) inequalities.push_back(inequality);
  OuterBound bound{strongest, cone_between(rays, inequalities), open_rays_, is_outer_complete()};
  for (const IntegerVector& inequality : needed_inequalities(inequalities, rays)) {
    if (const auto proved = proofs_.find(inequality); proved != proofs_.end())
      bound.proofs.emplace_back(*proved);
  }
  return bound;
}

}  // namespace clrp
