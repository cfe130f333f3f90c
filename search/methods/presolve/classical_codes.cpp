#include "search/methods/presolve/classical_codes.h"

#include "core/algebra/coordinates.h"
#include "core/base/combinations.h"
#include "core/problem/code_check.h"

namespace clrp::presolve {
namespace {

/// Each variable is one of `points` points in general position.
struct Shape {
  int rank = 0;
  int points = 0;
  std::vector<int> point_of;
};

Shape all_distinct(int rank, int size) {
  Shape shape{rank, size};
  for (int i = 0; i < size; ++i) shape.point_of.push_back(i);
  return shape;
}

/// An edge that sees all the sources gets a new point, and one with a single input passes it on. Nothing else
/// needs the sources to be in general position with those, so they share the first points.
std::optional<Shape> combination_shape(const Statement& network) {
  Shape shape = all_distinct(network.sources, network.size());
  shape.points = 0;
  for (const Arrow& encoder : layout_of(network).encoders) {
    const bool sees_all = VariableSet::first(network.sources).is_within(encoder.from);
    if (!sees_all && encoder.from.size() != 1) return std::nullopt;
    for (const int edge : encoder.to)
      shape.point_of[edge] = sees_all ? shape.points++ : shape.point_of[encoder.from.lowest()];
  }
  shape.points = std::max(shape.points, network.sources);
  return shape;
}

std::optional<Shape> shape_of(const Statement& statement, int dim) {
  if (statement.kind == Kind::kNetwork) return combination_shape(statement);
  if (!statement.ranks.empty()) {
    const int rank = statement.ranks.back() / dim;
    for (Subset set = 1; set < statement.ranks.size(); ++set) {
      if (statement.ranks[set] != dim * std::min(rank, std::popcount(set))) return std::nullopt;
    }
    return all_distinct(rank, statement.size());
  }
  if (statement.authorized.empty()) return std::nullopt;
  const int threshold = std::ranges::min(statement.authorized, {}, &VariableSet::size).size();
  const bool has_enough_sets =
      static_cast<double>(statement.authorized.size()) >= binomial(statement.size() - 1, threshold);
  return has_enough_sets ? std::optional(all_distinct(threshold, statement.size())) : std::nullopt;
}

/// Points in general position have the best distances that their rank allows.
std::optional<Shape> shape_by_distance(const Problem& problem, int dim) {
  const CodeClass& codes = problem.code_class;
  const int rank =
      std::max({1, (codes.rank.low + dim - 1) / dim, std::min(codes.distances.dual - 1, problem.size())});
  return rank <= problem.size() ? std::optional(all_distinct(rank, problem.size())) : std::nullopt;
}

/// An extension field as a vector space over the field: the coordinates of each element.
Matrix coordinates_in(const Field& extension, const Field& field) {
  const int degree = extension.degree() / field.degree();
  Matrix coordinates(extension.order());
  for (int number = 0; number < extension.order(); ++number) {
    Vector digits;
    Element value = 0;
    for (int place = 0, rest = number; place < degree; ++place, rest /= field.order()) {
      digits.push_back(static_cast<Element>(rest % field.order()));
      value = extension.add(value, extension.multiply(embedded(field, digits.back(), extension),
                                                      extension.power_of_generator(place)));
    }
    coordinates[value] = std::move(digits);
  }
  return coordinates;
}

/// A point over the extension is a subspace over the field. This is the sum of copies of it.
Matrix subspace_of(const Vector& point, const Field& extension, const Matrix& coordinates, int dim) {
  const auto degree = static_cast<int>(coordinates[0].size());
  Matrix rows(dim, Vector(dim * point.size()));
  for (int row = 0; row < dim; ++row) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      std::ranges::copy(coordinates[extension.multiply(point[i], extension.power_of_generator(row % degree))],
                        &rows[row][(i * dim) + row - (row % degree)]);
    }
  }
  return rows;
}

}  // namespace

std::optional<Matrix> general_position(const Field& field, int rank, int count) {
  if (rank == 1) return Matrix(count, Vector{1});
  if (2 * rank > count) {
    const std::optional<Matrix> dual =
        rank == count ? Matrix(count) : general_position(field, count - rank, count);
    if (!dual) return std::nullopt;
    return transposed(orthogonal_complement(field, transposed(*dual, count - rank), count), count);
  }
  // The tangents of a conic in characteristic 2 all pass through one more point.
  const bool has_nucleus = rank == 3 && field.characteristic() == 2;
  if (count > field.order() + (has_nucleus ? 2 : 1)) return std::nullopt;
  Matrix points(count, Vector(rank));
  for (int i = 0; i < std::min(count, field.order()); ++i) {
    for (Element power = 1; Element & entry : points[i])
      entry = std::exchange(power, field.multiply(power, static_cast<Element>(i)));
  }
  for (int i = field.order(); i < count; ++i) points[i][rank - 1 - (i - field.order())] = 1;
  return points;
}

std::optional<Arrangement> classical_code(const Question& question, const LimitCheck& check) {
  const Problem& problem = question.problem;
  const Field& field = *problem.field;
  const int dim = problem.size() == 0 ? 0 : extent(problem.code_class.dims[0]).high;
  if (dim == 0 ||
      !std::ranges::all_of(problem.code_class.dims, [&](const DimSet& dims) { return dims[dim]; }))
    return std::nullopt;
  const std::optional<Shape> shape =
      problem.is_by_distance() ? shape_by_distance(problem, dim) : shape_of(question.statement, dim);
  if (!shape || (shape->rank * dim > max_rank(field.order()) && !problem.is_by_distance()))
    return std::nullopt;
  for (int degree = 1, order = field.order(); degree <= dim && order <= kMaxFieldOrder;
       ++degree, order *= field.order()) {
    const Field& extension = Field::of(order);
    const std::optional<Matrix> points =
        dim % degree == 0 ? general_position(extension, shape->rank, shape->points) : std::nullopt;
    if (!points) continue;
    const Matrix coordinates = coordinates_in(extension, field);
    std::vector<Matrix> bases;
    for (const int point : shape->point_of)
      bases.push_back(subspace_of((*points)[point], extension, coordinates, dim));
    Arrangement code =
        in_standard_basis(Arrangement::of_any_rank(field, shape->rank * dim, std::move(bases)));
    return is_solution(problem, code, check) ? std::optional(std::move(code)) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace clrp::presolve
