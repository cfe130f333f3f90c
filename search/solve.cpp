#include "search/solve.h"

#include <stdexcept>

#include "core/coordinates.h"
#include "core/verify.h"
#include "search/direct/direct.h"
#include "search/orbits/orbits.h"

namespace clrp {

SolveResult solve(const Problem& problem, const RunControl& control, const SolveSettings& settings) {
  SolveResult result = settings.engine == Engine::kOrbits
                           ? solve_by_orbits(problem, control)
                           : solve_direct(problem, control, {.seed = settings.seed});
  if (result.code) {
    result.code = in_standard_basis(*result.code);
    if (const auto fault = find_fault(problem, *result.code)) {
      throw std::logic_error("the search returned a wrong code: " + *fault);
    }
  }
  return result;
}

}  // namespace clrp
