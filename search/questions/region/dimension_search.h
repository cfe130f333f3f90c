// Which dimension vectors have a code? Each one that Shannon's inequalities allow is put to the direct
// search.
#pragma once

#include <set>
#include <vector>

#include "core/problem/problem.h"
#include "core/problem/result.h"
#include "search/machinery/run/control.h"

namespace clrp {

using Dims = std::vector<int>;

/// All of these throw Stopped if the work is cut short.
class DimensionSearch {
 public:
  DimensionSearch(const Problem& problem, const RunControl& control) : problem_(problem), control_(control) {}

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const RunControl& control() const { return control_; }

  void run(SearchStats& stats);
  /// Sorted. After a stop, those that were found.
  [[nodiscard]] std::vector<Dims> achieved() const { return {achieved_.begin(), achieved_.end()}; }
  /// For an achieved vector. Verified, and in its standard basis.
  [[nodiscard]] Arrangement code_with(const Dims& dims, const RunControl& control) const;

 private:
  [[nodiscard]] std::vector<Dims> candidates() const;
  void run_alone(SearchStats& stats);
  void run_as_jobs(SearchStats& stats);

  const Problem& problem_;
  const RunControl& control_;
  std::set<Dims> achieved_;
  /// The vectors that were jobs of their own, sorted.
  std::vector<Dims> hard_;
};

[[nodiscard]] Problem with_dims(Problem problem, const Dims& dims);

}  // namespace clrp
