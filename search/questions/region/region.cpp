#include "search/questions/region/region.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "clrp/error.h"
#include "search/methods/orbits/orbits.h"
#include "search/questions/region/cone.h"

namespace clrp {
namespace {

IntegerVector primitive(IntegerVector vector) {
  const std::int64_t divisor =
      std::reduce(vector.begin(), vector.end(), std::int64_t{0}, std::gcd<std::int64_t, std::int64_t>);
  for (std::int64_t& entry : vector) entry /= std::max<std::int64_t>(divisor, 1);
  return vector;
}

/// Vectors that generate the region, each with the dimensions of a smallest code for it, if it needs one.
std::map<IntegerVector, const Dims*> generators_of(const std::vector<Dims>& achieved,
                                                   const Disposal& disposal, int size,
                                                   const LimitCheck& check) {
  // Each choice of messages to drop, with only the least edge rates for it: the rest add nothing.
  std::map<IntegerVector, std::map<IntegerVector, const Dims*>> by_fixed_rates;
  for (const Dims& dims : achieved) {
    Subset droppable = 0;
    for (const int i : disposal.may_shrink) droppable |= dims[i] > 0 ? singleton(i) : 0;
    for (Subset dropped = droppable;; dropped = (dropped - 1) & droppable) {
      check(size);
      IntegerVector rates(dims.begin(), dims.end());
      for (const int i : Members(dropped)) rates[i] = 0;
      IntegerVector fixed = rates;
      for (const int i : disposal.may_grow) fixed[i] = 0;
      by_fixed_rates[fixed].emplace(rates, &dims);
      if (dropped == 0) break;
    }
  }
  by_fixed_rates.erase(IntegerVector(size));

  std::map<IntegerVector, const Dims*> generators;
  for (const auto& [fixed, group] : by_fixed_rates) {
    std::vector<const IntegerVector*> least;
    for (const auto& [rates, dims] : group) {
      const auto is_below = [&own = rates](const IntegerVector* other) {
        return std::ranges::equal(*other, own, std::less_equal());
      };
      check(1 + least.size());
      if (std::ranges::any_of(least, is_below)) continue;
      least.push_back(&rates);
      generators.emplace(primitive(rates), dims);
    }
  }
  for (const int edge : disposal.may_grow) {
    IntegerVector unit(size);
    unit[edge] = 1;
    generators.emplace(unit, nullptr);
  }
  return generators;
}

/// `search` is asked for the few codes that lie on extreme rays.
RegionResult region_of_codes(std::vector<Dims> dim_vectors, int size, const Disposal& disposal,
                             const DimensionSearch& search, const RunControl& control) {
  RegionResult result{.has_region = true};
  result.dim_vectors = std::move(dim_vectors);
  control.announce("facets and rays");
  const auto generators = generators_of(result.dim_vectors, disposal, size, control.limit_check());
  std::vector<IntegerVector> vectors;
  vectors.reserve(generators.size());
  for (const auto& [vector, dims] : generators) vectors.push_back(vector);
  result.cone = cone_of(size, vectors, control);
  for (const IntegerVector& ray : result.cone.rays) {
    const Dims* dims = generators.at(ray);
    result.ray_codes.push_back(dims == nullptr ? std::nullopt
                                               : std::optional(search.code_with(*dims, control)));
  }
  return result;
}

}  // namespace

std::vector<IntegerVector> rays_of_code(const Dims& dims, const Disposal& disposal, const LimitCheck& check) {
  std::vector<IntegerVector> rays;
  for (const auto& [ray, code] : generators_of({dims}, disposal, static_cast<int>(dims.size()), check))
    rays.push_back(ray);
  return rays;
}

RegionResult rate_region(DimensionSearch& search, const Disposal& disposal, Engine engine) {
  if (engine == Engine::kGroebner || engine == Engine::kBounds)
    throw InputError("only the two searches give regions");
  const Problem& problem = search.problem();
  const RunControl& control = search.control();
  RegionResult result;
  SearchStats stats{"direct"};
  const Stop stop = run_until_stopped([&] {
    if (engine != Engine::kOrbits) search.run(stats);
    std::vector<Dims> dims =
        engine == Engine::kOrbits ? dims_of_all_labellings(problem, control, stats) : search.achieved();
    result = region_of_codes(std::move(dims), problem.size(), disposal, search, control);
  });
  result.stop = stop;
  result.stats = stats;
  return result;
}

}  // namespace clrp
