#include "core/trusted/corners.h"

#include "core/trusted/double_description.h"

namespace clrp::trusted {

// A point x is the ray (x, 1) of a cone with one more dimension.
std::set<Point> corners_of(int dimension, std::span<const HalfSpace> half_spaces, const LimitCheck& check) {
  DoubleDescription cone = DoubleDescription::orthant(dimension + 1);
  for (const HalfSpace& half_space : half_spaces) {
    Point row = half_space.normal;
    row.emplace_back(-half_space.bound);
    mpz_class denominators = 1;
    for (const mpq_class& entry : row) denominators = lcm(denominators, entry.get_den());
    DoubleDescription::Vector whole;
    for (const mpq_class& entry : row) whole.emplace_back(entry * denominators);
    cone.cut(whole, check);
  }
  std::set<Point> corners;
  for (const DoubleDescription::Vector& ray : cone.rays()) {
    if (ray.back() == 0) continue;
    Point corner;
    for (int i = 0; i < dimension; ++i) corner.emplace_back(mpq_class(ray[i]) / ray.back());
    corners.insert(std::move(corner));
  }
  return corners;
}

std::optional<mpq_class> least_objective(const Rates& rates, const std::set<Point>& corners) {
  std::optional<mpq_class> least;
  for (const Point& corner : corners) {
    mpq_class value;
    for (std::size_t i = 0; i < rates.objective.size(); ++i) value += exact(rates.objective[i]) * corner[i];
    value /= exact(rates.objective_denominator);
    if (!least || value < *least) least = value;
  }
  return least;
}

}  // namespace clrp::trusted
