#include "search/methods/codes/costs.h"

#include <algorithm>
#include <cmath>

#include "core/base/combinations.h"
#include "core/base/limits.h"
#include "core/oracle/dependent_sets.h"

namespace clrp::codes {
namespace {

/// Of one product and sum, in full vectors.
Work cost_of_cell(const oracle::LargeField& field) {
  if (field.characteristic() != 2 && field.degree() > 1 && field.order() > 9) return 2;
  return field.order() <= 16 ? 0.03 : field.order() <= kMaxFieldOrder ? 0.06 : 0.3;
}

}  // namespace

Work cost_of_erasures(const oracle::LinearCode& code, int size) {
  constexpr int kCellsUntilNonZero = 4;
  int rank = code.redundancy();
  if (oracle::is_shorter_by_complements(code.length(), size, rank)) {
    size = code.length() - size;
    rank = code.dimension();
    if (size > rank)
      return binomial(code.length(), size) * (5 + (size * (2 + (cost_of_cell(*code.field()) * rank * rank))));
  }
  double cells = 0;
  for (int depth = 0; depth < size; ++depth) {
    const int each = code.field()->cells_for(code.field()->has_bits() ? rank : rank - depth);
    cells += binomial(code.length() - size + depth + 1, depth + 1) *
             (depth + 1 < size ? each : std::min(each, kCellsUntilNonZero));
  }
  return cells * cost_of_cell(*code.field());
}

Work cost_of_hyperplanes(const oracle::LinearCode& code, double sets) {
  const double k = code.dimension();
  return sets * (200 + (code.length() * (k + (k * k * k * cost_of_cell(*code.field()) / 2))));
}

Work cost_of_words(const oracle::LinearCode& code, int dimension) {
  const double order = code.field()->order();
  const double words = std::pow(order, dimension);
  if (order > kMaxFieldOrder || words > 0x1p62) return HUGE_VAL;
  return words / (order - 1) * (0.4 + (code.length() / 100.0));
}

}  // namespace clrp::codes
