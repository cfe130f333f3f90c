// Which dimension vectors have a code? Each one that Shannon's inequalities allow is put to the direct
// search.
#pragma once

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

  /// Sorted.
  [[nodiscard]] std::vector<Dims> achieved(SearchStats& stats);
  /// For an achieved vector. Verified, and in its standard basis.
  [[nodiscard]] Arrangement code_with(const Dims& dims) const;

 private:
  [[nodiscard]] std::vector<Dims> candidates() const;
  [[nodiscard]] std::vector<Dims> achieved_alone(SearchStats& stats) const;
  [[nodiscard]] std::vector<Dims> achieved_by_jobs(SearchStats& stats);

  const Problem& problem_;
  const RunControl& control_;
  /// The vectors that were jobs of their own, sorted.
  std::vector<Dims> hard_;
};

[[nodiscard]] Problem with_dims(Problem problem, const Dims& dims);

}  // namespace clrp
