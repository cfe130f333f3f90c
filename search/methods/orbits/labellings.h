// The paper's route to a rate region: the dimension vector of every labelling of every code.
#pragma once

#include <set>

#include "search/methods/orbits/extension/plan.h"

namespace clrp::orbits {

class LabellingDims {
 public:
  using Dims = std::vector<int>;

  LabellingDims(const Problem& problem, const RunControl& control);

  /// Returns the vectors of this code that no code before had.
  std::vector<Dims> add(const Arrangement& code);

 private:
  OrbitSettings settings_{.problem_symmetry = false};
  Plan plan_;
  std::unique_ptr<PMapSearch> pmaps_;
  std::set<Dims> found_;
};

}  // namespace clrp::orbits
