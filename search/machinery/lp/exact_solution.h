// From floating point to rationals, on the few rows that carry a proof.
#pragma once

#include <optional>

#include "search/machinery/lp/interior_point.h"

namespace clrp::lp {

struct Equation {
  std::map<int, mpq_class> terms;
  mpq_class value;
};

/// Sparse elimination. Unknowns that the equations leave open are zero.
[[nodiscard]] std::optional<std::map<int, mpq_class>> solve_exactly(std::vector<Equation> equations,
                                                                    const RunControl& control);

/// Multipliers of just these rows, if elimination finds any.
[[nodiscard]] std::optional<Multipliers> multipliers_on(const Program& program, std::span<const int> rows,
                                                        const RunControl& control);

/// Multipliers whose bound is the optimum's value, up to rounding.
[[nodiscard]] std::optional<Multipliers> exact_multipliers(const Program& program, const Optimum& optimum,
                                                           const RunControl& control);

/// By the simplex method, which also fills `optimum`. Nothing if the program is too large for that, or has no
/// optimum.
[[nodiscard]] std::optional<Multipliers> minimise_exactly(const Program& program, const RunControl& control,
                                                          Optimum& optimum);

}  // namespace clrp::lp
