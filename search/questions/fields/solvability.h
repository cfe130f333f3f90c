#pragma once

#include "search/machinery/run/control.h"
#include "search/questions/fields/system.h"

namespace clrp::fields {

struct Solvability {
  bool is_solvable = false;
  /// For characteristic 0: the answer is the same for every prime but these.
  std::vector<std::int64_t> suspects;
};

/// Over the algebraic closure of the prime field. Throws InputError if Singular is missing, and Stopped if it
/// fails or the run is stopped.
[[nodiscard]] Solvability solve_system(const System& system, std::int64_t characteristic,
                                       const RunControl& control);

}  // namespace clrp::fields
