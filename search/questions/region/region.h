// The rate region of a class of codes. The paper reads the dimension vectors off an enumeration of all the
// codes. There are far fewer vectors than codes, so here each vector that Shannon's inequalities allow is put
// to the direct search, which gives the same set. Engine::kOrbits takes the paper's route.
#pragma once

#include <functional>
#include <vector>

#include "core/problem/problem.h"
#include "core/problem/result.h"
#include "core/statement/disposal.h"
#include "search/machinery/run/control.h"

namespace clrp {

/// The cone of the dimension vectors, closed under `disposal`.
[[nodiscard]] RegionResult rate_region(const Problem& problem, const Disposal& disposal,
                                       const RunControl& control, Engine engine = Engine::kAuto);

/// The region of some codes, given by their sorted dimension vectors. `code_with` is asked for the few that
/// lie on extreme rays. Throws Stopped if the run is.
[[nodiscard]] RegionResult region_of_codes(
    std::vector<std::vector<int>> dim_vectors, int size, const Disposal& disposal, const RunControl& control,
    const std::function<Arrangement(const std::vector<int>& dims)>& code_with);

}  // namespace clrp
