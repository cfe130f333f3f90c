// GLPK finds an optimal basis in floating point, and that is all it is trusted with. The multipliers and the
// point are then solved for in rationals, and checked.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "search/run/control.h"

struct glp_prob;

namespace clrp::bounds {

/// Coefficients by column.
using SparseRow = std::map<int, std::int64_t>;

/// Minimises column 0, which is not negative. The other columns are free, or fixed. For one thread.
class LinearProgram {
 public:
  LinearProgram(int columns, const RunControl& control);
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;
  ~LinearProgram();

  /// row . x >= bound. Returns the row's number.
  int add_row(const SparseRow& row, std::int64_t bound);
  void set_bound(int row, std::int64_t bound);
  void fix(int column, double value);

  /// False if no optimum was found. Throws Stopped if the run is.
  [[nodiscard]] bool minimise();
  /// Approximate.
  [[nodiscard]] double value(int column) const;

  /// Positive, by row. Their combination of the rows is zero in every free column, and 1 in column 0.
  [[nodiscard]] std::optional<std::map<int, mpq_class>> exact_multipliers() const;
  /// A point that satisfies every row. No column may be fixed.
  [[nodiscard]] std::optional<std::vector<mpq_class>> exact_point() const;

  /// Redoes the last steps in GLPK's rational simplex, for when the two above fail.
  [[nodiscard]] bool polish();

 private:
  template <class Solve>
  bool run_in_slices(const Solve& solve);

  const RunControl* control_;
  /// GLPK keeps state for each thread. It is released here only if it was made here.
  bool owns_environment_;
  glp_prob* program_;
  std::vector<SparseRow> rows_;
  std::vector<std::int64_t> bounds_;
  std::vector<bool> is_fixed_;
};

}  // namespace clrp::bounds
