#include "tests/support/plain.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>
#include <stdexcept>
#include <string>

#include "clrp/error.h"
#include "simd/target.h"

namespace clrp::test {

std::vector<int> Random::permutation(int size) {
  std::vector<int> image;
  image.reserve(size);
  for (int i = 0; i < size; ++i) image.insert(image.begin() + below(i + 1), i);
  return image;
}

Vector Random::vector(const Field& field, int length) {
  Vector entries(length);
  for (Element& entry : entries) entry = static_cast<Element>(below(field.order()));
  return entries;
}

Matrix Random::matrix(const Field& field, int rows, int columns) {
  Matrix entries(rows);
  for (Vector& row : entries) row = vector(field, columns);
  return entries;
}

Matrix Random::inside(const Field& field, const Matrix& rows, int count, int columns) {
  Matrix combinations(count);
  for (Vector& row : combinations)
    row = plain_combine(field, vector(field, static_cast<int>(rows.size())), rows, columns);
  return combinations;
}

Matrix Random::degenerate_matrix(const Field& field, int rows, int columns) {
  const int rank = one_in(3) ? columns : between(0, std::min(rows, columns));
  Matrix entries = inside(field, matrix(field, rank, columns), rows, columns);
  for (Vector& row : entries) {
    if (one_in(4)) std::fill_n(row.begin(), between(0, columns), Element{0});
  }
  return entries;
}

Matrix Random::invertible_matrix(const Field& field, int size) {
  while (true) {
    Matrix candidate = matrix(field, size, size);
    if (plain_rank(field, candidate) == size) return candidate;
  }
}

std::vector<int> all_field_orders() {
  std::vector<int> orders;
  for (int order = 2; order <= 256; ++order) {
    if (Field::exists(order)) orders.push_back(order);
  }
  return orders;
}

void on_every_target(const std::function<void()>& body) {
  const simd::Target usual = simd::active_target();
  for (const simd::Target target : simd::supported_targets()) {
    INFO("target ", std::string(simd::target_name(target)));
    if (!simd::use_target(target)) throw std::logic_error("a supported target cannot be used");
    body();
  }
  simd::use_target(usual);
}

Vector plain_combine(const Field& field, const Vector& coefficients, const Matrix& rows, int columns) {
  Vector sum(columns);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (int j = 0; j < columns; ++j) sum[j] = field.add(sum[j], field.multiply(coefficients[i], rows[i][j]));
  }
  return sum;
}

Matrix plain_echelon(const Field& field, Matrix rows) {
  std::size_t rank = 0;
  for (std::size_t column = 0; rank < rows.size() && column < rows[0].size(); ++column) {
    std::size_t found = rank;
    while (found < rows.size() && rows[found][column] == 0) ++found;
    if (found == rows.size()) continue;
    std::swap(rows[rank], rows[found]);
    Vector& pivot = rows[rank++];
    const Element scale = field.invert(pivot[column]);
    for (Element& entry : pivot) entry = field.multiply(scale, entry);
    for (Vector& row : rows) {
      const Element factor = field.negate(row[column]);
      if (&row == &pivot || factor == 0) continue;
      for (std::size_t j = column; j < row.size(); ++j)
        row[j] = field.add(row[j], field.multiply(factor, pivot[j]));
    }
  }
  rows.resize(rank);
  return rows;
}

int plain_rank(const Field& field, const Matrix& rows) {
  return static_cast<int>(plain_echelon(field, rows).size());
}

Matrix stacked(const Bases& bases, VariableSet set) {
  Matrix rows;
  for (const int i : set) rows.insert(rows.end(), bases[i].begin(), bases[i].end());
  return rows;
}

std::vector<std::uint8_t> plain_rank_vector(const Field& field, const Bases& bases) {
  std::vector<std::uint8_t> ranks(std::size_t{1} << bases.size());
  for (Subset set = 0; set < ranks.size(); ++set)
    ranks[set] = static_cast<std::uint8_t>(plain_rank(field, stacked(bases, set)));
  return ranks;
}

Matrix all_vectors(const Field& field, int length) {
  Matrix vectors(1);
  for (int j = 0; j < length; ++j) {
    Matrix longer;
    for (const Vector& start : vectors) {
      for (int value = 0; value < field.order(); ++value)
        longer.emplace_back(start).push_back(static_cast<Element>(value));
    }
    vectors = std::move(longer);
  }
  return vectors;
}

Bases all_subspaces(const Field& field, int ambient, int dim) {
  if (dim == 0) return Bases(1);
  const Matrix vectors = all_vectors(field, ambient);
  std::set<Matrix> found;
  for (const Matrix& smaller : all_subspaces(field, ambient, dim - 1)) {
    for (const Vector& added : vectors) {
      Matrix rows = smaller;
      rows.push_back(added);
      rows = plain_echelon(field, rows);
      if (std::ssize(rows) == dim) found.insert(rows);
    }
  }
  return {found.begin(), found.end()};
}

Subset small_subset(Random& random, int size, int most, int least) {
  Subset set = 0;
  for (int i = random.between(least, most); i > 0; --i) set |= singleton(random.below(size));
  return set;
}

Bases random_code(Random& random, const Field& field, int size, int ambient, int largest_dim) {
  Bases code;
  for (int i = 0; i < size; ++i) {
    const int dim = random.one_in(3) ? random.between(0, largest_dim) : largest_dim;
    Matrix rows;
    while (std::ssize(rows) < dim) {
      const int count = random.one_in(2) ? dim - static_cast<int>(rows.size()) : 1;
      const bool fresh = i < 2 || random.one_in(3);
      const Matrix part =
          fresh ? random.matrix(field, count, ambient)
                : random.inside(field, stacked(code, small_subset(random, i, 3, 2)), count, ambient);
      rows.insert(rows.end(), part.begin(), part.end());
    }
    code.push_back(plain_echelon(field, rows));
  }
  return code;
}

std::string error_of(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

bool has(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

}  // namespace clrp::test
