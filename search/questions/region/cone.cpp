// The only file that uses cddlib.
#include "search/questions/region/cone.h"

#define GMPRATIONAL
#include <cddlib/setoper.h>
// setoper.h must come first.
#include <cddlib/cdd.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <memory>
#include <mutex>
#include <stdexcept>

#include "core/encoding/encoding.h"
#include "core/trusted/double_description.h"
#include "core/trusted/exact.h"
#include "search/machinery/run/child_process.h"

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

/// cddlib has global state.
std::mutex cddlib_mutex;

Description run_cddlib(const Description& given, dd_RepresentationType representation, int dimension) {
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

/// The upper bound theorem limits the output, and so the work.
bool is_quick(std::size_t rows, int dimension) {
  auto work = static_cast<double>(rows);
  for (int i = 1; 2 * i < dimension; ++i) work *= static_cast<double>(rows) / i;
  return work < 2e5;
}

Bytes encode_rows(const Description& description) {
  Encoder encoder;
  for (const auto* part : {&description.two_sided, &description.one_sided}) {
    encoder.put(part->size());
    for (const RationalVector& vector : *part) {
      for (const mpq_class& entry : vector) encoder.put(entry.get_str());
    }
  }
  return encoder.take();
}

Description decode_rows(std::string_view bytes, int dimension) {
  Decoder decoder(bytes);
  Description description;
  for (auto* part : {&description.two_sided, &description.one_sided}) {
    part->resize(decoder.next<std::size_t>(), RationalVector(dimension));
    for (RationalVector& vector : *part) {
      for (mpq_class& entry : vector) entry = mpq_class(decoder.next<std::string>());
    }
  }
  return description;
}

/// Turns generators into inequalities, or the reverse. cddlib cannot be interrupted, so work that may be long
/// goes to a process that can be killed.
Description convert(const Description& given, dd_RepresentationType representation, int dimension,
                    const RunControl& control) {
  control.throw_if_stopped();
  static std::once_flag initialised;
  std::call_once(initialised, dd_set_global_constants);
  const auto run = [&] { return run_cddlib(given, representation, dimension); };
  if (!is_quick(given.two_sided.size() + given.one_sided.size(), dimension))
    return decode_rows(run_forked([&] { return encode_rows(run()); }, control), dimension);
  const std::scoped_lock lock(cddlib_mutex);
  return run();
}

bool is_zero(const RationalVector& vector) { return std::ranges::count(vector, 0) == std::ssize(vector); }

/// Brings the equalities to reduced echelon form, from the last column, and reduces the facets by them.
void reduce(Description& description) {
  for (RationalVector& equality : description.two_sided) {
    if (is_zero(equality)) continue;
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
  std::erase_if(description.two_sided, &is_zero);
}

std::vector<IntegerVector> as_integers(const std::vector<RationalVector>& vectors) {
  std::vector<IntegerVector> result(vectors.size());
  std::ranges::transform(vectors, result.begin(), &coprime_integers);
  std::ranges::sort(result);
  return result;
}

Description one_sided(const std::vector<IntegerVector>& vectors) {
  Description description;
  for (const IntegerVector& vector : vectors)
    std::ranges::transform(vector, std::back_inserter(description.one_sided.emplace_back()), &trusted::exact);
  return description;
}

int sign_of_product(const IntegerVector& a, const IntegerVector& b) {
  assert(a.size() == b.size());
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) {
    std::int64_t term = 0;
    if (__builtin_mul_overflow(a[i], b[i], &term) || __builtin_add_overflow(sum, term, &sum))
      return sgn(trusted::product(trusted::exact_vector(a), trusted::exact_vector(b)));
  }
  return sum < 0 ? -1 : static_cast<int>(sum > 0);
}

/// A facet is an inequality whose boundary holds a maximal set of the rays, and an extreme ray is the same
/// the other way round. Returns one vector for each such set, and adds those that meet all the others to
/// `meeting_all`.
std::vector<IntegerVector> maximal(const std::vector<IntegerVector>& vectors,
                                   const std::vector<IntegerVector>& others,
                                   std::vector<IntegerVector>& meeting_all) {
  std::vector<std::pair<mpz_class, const IntegerVector*>> sets;
  for (const IntegerVector& vector : vectors) {
    mpz_class& set = sets.emplace_back(0, &vector).first;
    for (std::size_t i = 0; i < others.size(); ++i) {
      if (sign_of_product(vector, others[i]) == 0) mpz_setbit(set.get_mpz_t(), i);
    }
    if (mpz_popcount(set.get_mpz_t()) < others.size()) continue;
    meeting_all.push_back(vector);
    sets.pop_back();
  }
  // A set comes after all that hold it.
  std::ranges::stable_sort(sets, std::greater(),
                           [](const auto& entry) -> const mpz_class& { return entry.first; });
  std::vector<IntegerVector> kept;
  std::vector<mpz_class> kept_sets;
  mpz_class shared;
  for (const auto& [set, vector] : sets) {
    if (std::ranges::any_of(
            kept_sets, [&, &own = set](const mpz_class& larger) { return (shared = own & larger) == own; }))
      continue;
    kept_sets.push_back(set);
    kept.push_back(*vector);
  }
  std::ranges::sort(kept);
  return kept;
}

}  // namespace

IntegerVector coprime_integers(const RationalVector& vector) {
  assert(!is_zero(vector));
  mpz_class numerators = 0;
  mpz_class denominators = 1;
  for (const mpq_class& entry : vector) {
    numerators = gcd(numerators, entry.get_num());
    denominators = lcm(denominators, entry.get_den());
  }
  std::vector<mpz_class> whole;
  for (const mpq_class& entry : vector)
    whole.emplace_back(entry.get_num() / numerators * (denominators / entry.get_den()));
  return small_integers(whole);
}

IntegerVector small_integers(const std::vector<mpz_class>& vector) {
  IntegerVector integers;
  for (const mpz_class& value : vector) {
    if (!value.fits_slong_p())
      throw InputError("the constraints give the region a coefficient of " + value.get_str() +
                       ", but the limit is 2^63");
    integers.push_back(value.get_si());
  }
  return integers;
}

Cone cone_of(int dimension, const std::vector<IntegerVector>& generators, const RunControl& control) {
  Description inequalities = convert(one_sided(generators), dd_Generator, dimension, control);
  reduce(inequalities);
  return {as_integers(inequalities.two_sided), as_integers(inequalities.one_sided),
          as_integers(convert(inequalities, dd_Inequality, dimension, control).one_sided)};
}

Cone cone_between(const std::vector<IntegerVector>& generators,
                  const std::vector<IntegerVector>& inequalities) {
  std::vector<IntegerVector> equalities;
  Description description = one_sided(maximal(inequalities, generators, equalities));
  description.two_sided = one_sided(equalities).one_sided;
  reduce(description);
  std::vector<IntegerVector> zero;
  return {as_integers(description.two_sided), as_integers(description.one_sided),
          maximal(generators, inequalities, zero)};
}

std::vector<IntegerVector> needed_inequalities(const std::vector<IntegerVector>& inequalities,
                                               const std::vector<IntegerVector>& rays) {
  std::vector<IntegerVector> needed;
  std::ranges::move(maximal(inequalities, rays, needed), std::back_inserter(needed));
  return needed;
}

bool satisfies(std::span<const IntegerVector> inequalities, const IntegerVector& point) {
  return std::ranges::all_of(
      inequalities, [&](const IntegerVector& inequality) { return sign_of_product(inequality, point) >= 0; });
}

}  // namespace clrp
