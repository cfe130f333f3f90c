#include "core/oracle/linear_systems.h"

#include <algorithm>
#include <string>

#include "clrp/error.h"

namespace clrp::oracle {
namespace {

/// The kernels leave minus one at each pivot, so a row of theirs is minus that of the echelon form.
struct NegatedEchelon {
  explicit NegatedEchelon(PackedRows packed) : rows(std::move(packed)) {
    pivots.resize(rows.eliminate(0, rows.count(), simd::oracle::Form::kReduced));
    for (int i = 0; i < std::ssize(pivots); ++i) pivots[i] = rows.leading_column(i);
  }

  /// The echelon form's row i, from this column on.
  void read(int i, int first, Entry* out) const {
    rows.read(i, first, out);
    const LargeField& field = rows.field();
    for (int j = 0; field.characteristic() != 2 && first + j < rows.columns(); ++j)
      out[j] = field.negate(out[j]);
  }

  PackedRows rows;
  /// By row, in no order.
  std::vector<int> pivots;
};

/// `write_right(i, out)` writes row i of a right side of that width.
template <class WriteRight>
std::optional<std::vector<Entry>> solve_for(const LargeField& field, const MatrixView& a, int width,
                                            const WriteRight& write_right) {
  const std::size_t length = a.columns + width;
  PackedRows joined(field, a.rows, static_cast<int>(length));
  const auto at_once = static_cast<int>(std::max<std::size_t>(1024 / std::max<std::size_t>(length, 1), 1));
  std::vector<Entry> rows;
  for (int first = 0; first < a.rows; first += at_once) {
    const int count = std::min(at_once, a.rows - first);
    rows.assign(count * length, 0);
    for (int i = 0; i < count; ++i)
      write_right(first + i, std::ranges::copy(a.row(first + i), rows.data() + (i * length)).out);
    joined.write(first, rows);
  }
  const NegatedEchelon echelon(std::move(joined));
  if (std::ranges::any_of(echelon.pivots, [&](int pivot) { return pivot >= a.columns; })) return std::nullopt;
  std::vector<Entry> x(static_cast<std::size_t>(a.columns) * width);
  for (int i = 0; const std::size_t pivot : echelon.pivots)
    echelon.read(i++, a.columns, x.data() + (pivot * width));
  return x;
}

}  // namespace

std::vector<Entry> echelon_form(const LargeField& field, const MatrixView& matrix) {
  require_shape(matrix, "the matrix");
  const NegatedEchelon echelon(PackedRows(field, matrix));
  std::vector<int> sorted = echelon.pivots;
  std::ranges::sort(sorted);
  std::vector<Entry> form(sorted.size() * matrix.columns);
  for (int i = 0; const int pivot : echelon.pivots)
    echelon.read(i++, 0, &form[(std::ranges::lower_bound(sorted, pivot) - sorted.begin()) * matrix.columns]);
  return form;
}

std::optional<std::vector<Entry>> solve(const LargeField& field, const MatrixView& a, const MatrixView& b) {
  require_shape(a, "the matrix");
  require_shape(b, "the right side", kMaxRightColumns);
  if (a.rows != b.rows) {
    throw InputError("the matrix has " + std::to_string(a.rows) + " rows, but the right side has " +
                     std::to_string(b.rows));
  }
  return solve_for(field, a, b.columns, [&](int i, Entry* out) { std::ranges::copy(b.row(i), out); });
}

std::optional<std::vector<Entry>> inverse(const LargeField& field, const MatrixView& matrix) {
  require_shape(matrix, "the matrix");
  if (matrix.rows != matrix.columns) throw InputError("only a square matrix has an inverse");
  return solve_for(field, matrix, matrix.rows, [](int i, Entry* out) { out[i] = 1; });
}

std::vector<Entry> kernel(const LargeField& field, const MatrixView& matrix) {
  require_shape(matrix, "the matrix");
  const NegatedEchelon echelon(PackedRows(field, matrix));
  std::vector<bool> is_free(matrix.columns, true);
  for (const int pivot : echelon.pivots) is_free[pivot] = false;
  std::vector<Entry> basis((matrix.columns - echelon.pivots.size()) * matrix.columns);
  Entry* vector = basis.data();
  for (int column = 0; column < matrix.columns; ++column) {
    if (!is_free[column]) continue;
    vector[column] = 1;
    for (int i = 0; const int pivot : echelon.pivots) vector[pivot] = echelon.rows.entry(i++, column);
    vector += matrix.columns;
  }
  return basis;
}

}  // namespace clrp::oracle
