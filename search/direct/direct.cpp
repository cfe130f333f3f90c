#include "search/direct/direct.h"

#include "search/direct/dense/dense_search.h"

namespace clrp {

SolveResult solve_direct(const Problem& problem, const RunControl& control, const DirectSettings& settings) {
  const Clock::time_point start = Clock::now();
  SolveResult result;
  result.stats.engine = "direct";
  const Stop stop = run_until_stopped([&] {
    control.throw_if_stopped();
    direct::search_dense(problem, control, settings, result);
  });
  if (stop != Stop::kNone) result.stop = stop;
  result.stats.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
