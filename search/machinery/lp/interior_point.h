// Mehrotra's predictor-corrector method, in floating point, which decides nothing: exact_solution.h does.
//
// Each row is relaxed by a tiny amount of its own. That gives the program an interior, though premises come
// as pairs of opposite rows. It also charges a proof for its length, so among the optimal multipliers the
// method heads for one vertex, with few rows, and not for the centre of them all.
#pragma once

#include "search/machinery/lp/program.h"
#include "search/machinery/run/control.h"

namespace clrp::lp {

struct Optimum {
  /// Otherwise the program may be infeasible or unbounded, and the rest means nothing.
  bool is_found = false;
  /// The lower bound that the multipliers give, with no row relaxed.
  double value = 0;
  /// Near the centre of the optimal face.
  std::vector<double> point;
  std::vector<double> multipliers;
  Work work = 0;
};

struct InteriorSettings {
  /// Each row is relaxed by one or two times this.
  std::optional<double> relaxation;
  /// It gives up once it has a feasible point below this.
  double cutoff = -1e30;
  /// For the relaxations, so that another seed may give another vertex.
  std::uint64_t seed = 0;
};

/// Among more rows, it takes more to single out one proof.
[[nodiscard]] double usual_relaxation(const Program& program);

/// Throws Stopped if the run is, or if the matrix would not fit in memory, before it takes any.
[[nodiscard]] Optimum minimise(const Program& program, const RunControl& control,
                               const InteriorSettings& settings = {});

}  // namespace clrp::lp
