// The rate region of a class of codes. The paper reads the dimension vectors off an enumeration of all the
// codes. There are far fewer vectors than codes, so here each vector that Shannon's inequalities allow is put
// to the direct search, which gives the same set. Engine::kOrbits takes the paper's route.
#pragma once

#include <vector>

#include "core/problem/problem.h"
#include "core/problem/result.h"
#include "core/statement/disposal.h"
#include "search/machinery/run/control.h"
#include "search/questions/region/dimension_search.h"

namespace clrp {

/// The cone of the dimension vectors, closed under `disposal`.
/// After a stop, `search` has the vectors that were found.
[[nodiscard]] RegionResult rate_region(DimensionSearch& search, const Disposal& disposal,
                                       Engine engine = Engine::kAuto);
[[nodiscard]] inline RegionResult rate_region(const Problem& problem, const Disposal& disposal,
                                              const RunControl& control, Engine engine = Engine::kAuto) {
  DimensionSearch search(problem, control);
  return rate_region(search, disposal, engine);
}

/// They generate all the rates that a code with these dimensions achieves.
[[nodiscard]] std::vector<IntegerVector> rays_of_code(const std::vector<int>& dims, const Disposal& disposal,
                                                      const LimitCheck& check);

}  // namespace clrp
