// GLPK finds an optimal basis in floating point, and that is all it is trusted with. The multipliers and the
// point are then solved for in rationals, and checked.
#pragma once

#include <memory>
#include <optional>

#include "search/machinery/lp/program.h"
#include "search/machinery/run/control.h"

namespace clrp::lp {

class GlpkProblem;

/// For one thread. Between two calls the program may get new rows and bounds, and the basis is kept.
class Simplex {
 public:
  /// Both must outlive it.
  Simplex(const Program& program, const RunControl& control);
  Simplex(const Simplex&) = delete;
  Simplex& operator=(const Simplex&) = delete;
  ~Simplex();

  /// False if no optimum was found. Throws Stopped if the run is.
  [[nodiscard]] bool minimise();
  /// Redoes the last steps in GLPK's rational simplex, for when the exact answers below fail.
  [[nodiscard]] bool polish();

  /// Of the last solve, with the exact answers that follow it.
  [[nodiscard]] Work take_work();

  /// Approximate.
  [[nodiscard]] std::vector<double> point() const;
  [[nodiscard]] std::optional<Multipliers> exact_multipliers() const;
  /// A point that satisfies every row.
  [[nodiscard]] std::optional<std::vector<mpq_class>> exact_point() const;

 private:
  const Program* program_;
  const RunControl* control_;
  std::unique_ptr<GlpkProblem> problem_;
  int pivots_counted_ = 0;
};

/// A good point with whole entries that are not negative, if branch and bound finds one in so many nodes.
[[nodiscard]] std::optional<std::vector<std::int64_t>> whole_point(const Program& program, int most_nodes,
                                                                   const RunControl& control);

}  // namespace clrp::lp
