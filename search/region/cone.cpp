// The only file that uses cddlib.
#include "search/region/cone.h"

#define GMPRATIONAL
#include <cddlib/setoper.h>
// setoper.h must come first.
#include <cddlib/cdd.h>
#include <gmpxx.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <stdexcept>

namespace clrp {
namespace {

using RationalVector = std::vector<mpq_class>;
using MatrixPointer = std::unique_ptr<dd_MatrixType, decltype(&dd_FreeMatrix)>;

/// Rows of cddlib, without their first column, which for a cone is zero.
struct Description {
  /// Equalities, or lines.
  std::vector<RationalVector> two_sided;
  /// Inequalities, or rays.
  std::vector<RationalVector> one_sided;
};

/// Turns generators into inequalities, or the reverse.
Description convert(const Description& given, dd_RepresentationType representation, int dimension) {
  static std::mutex one_at_a_time;  // cddlib has global state
  const std::scoped_lock lock(one_at_a_time);
  static std::once_flag initialised;
  std::call_once(initialised, dd_set_global_constants);

  // The first row is the origin, or 1 >= 0. cddlib needs one even if there are no others.
  const auto rows = static_cast<dd_rowrange>(1 + given.two_sided.size() + given.one_sided.size());
  const MatrixPointer input(dd_CreateMatrix(rows, dimension + 1), &dd_FreeMatrix);
  input->representation = representation;
  mpq_set_si(input->matrix[0][0], 1, 1);
  dd_rowrange row = 1;
  for (const auto* part : {&given.two_sided, &given.one_sided}) {
    for (const RationalVector& vector : *part) {
      for (int j = 0; j < dimension; ++j) mpq_set(input->matrix[row][j + 1], vector[j].get_mpq_t());
      ++row;
      if (part == &given.two_sided) set_addelem(input->linset, row);
    }
  }

  dd_ErrorType error = dd_NoError;
  const std::unique_ptr<dd_PolyhedraType, decltype(&dd_FreePolyhedra)> polyhedron(
      dd_DDMatrix2Poly(input.get(), &error), &dd_FreePolyhedra);
  if (error != dd_NoError) throw std::runtime_error("cddlib failed with error " + std::to_string(error));
  const MatrixPointer output(representation == dd_Generator ? dd_CopyInequalities(polyhedron.get())
                                                            : dd_CopyGenerators(polyhedron.get()),
                             &dd_FreeMatrix);
  Description result;
  for (row = 0; row < output->rowsize; ++row) {
    if (mpq_sgn(output->matrix[row][0]) != 0) continue;
    RationalVector& vector =
        (set_member(row + 1, output->linset) != 0 ? result.two_sided : result.one_sided).emplace_back();
    for (int j = 0; j < dimension; ++j) vector.emplace_back(output->matrix[row][j + 1]);
  }
  return result;
}

/// Brings the equalities to reduced echelon form, from the last column, and reduces the facets by them.
void reduce(Description& description) {
  for (RationalVector& equality : description.two_sided) {
    std::size_t column = equality.size() - 1;
    while (equality[column] == 0) --column;
    const mpq_class pivot = equality[column];
    for (mpq_class& entry : equality) entry /= pivot;
    for (auto* part : {&description.two_sided, &description.one_sided}) {
      for (RationalVector& other : *part) {
        const mpq_class factor = other[column];
        for (std::size_t j = 0; j < other.size() && &other != &equality; ++j)
          other[j] -= factor * equality[j];
      }
    }
  }
}

std::vector<IntegerVector> as_coprime_integers(const std::vector<RationalVector>& vectors) {
  std::vector<IntegerVector> result;
  for (const RationalVector& vector : vectors) {
    mpz_class numerators = 0;
    mpz_class denominators = 1;
    for (const mpq_class& entry : vector) {
      numerators = gcd(numerators, entry.get_num());
      denominators = lcm(denominators, entry.get_den());
    }
    IntegerVector& integers = result.emplace_back();
    for (const mpq_class& entry : vector) {
      const mpz_class value = entry.get_num() / numerators * (denominators / entry.get_den());
      if (!value.fits_slong_p())
        throw std::overflow_error("a coefficient of the region does not fit 64 bits");
      integers.push_back(value.get_si());
    }
  }
  std::ranges::sort(result);
  return result;
}

}  // namespace

Cone cone_of(int dimension, const std::vector<IntegerVector>& generators) {
  Description given;
  for (const IntegerVector& generator : generators)
    given.one_sided.emplace_back(generator.begin(), generator.end());
  Description inequalities = convert(given, dd_Generator, dimension);
  reduce(inequalities);
  return {as_coprime_integers(inequalities.two_sided), as_coprime_integers(inequalities.one_sided),
          as_coprime_integers(convert(inequalities, dd_Inequality, dimension).one_sided)};
}

}  // namespace clrp
