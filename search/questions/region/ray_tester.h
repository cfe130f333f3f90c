// Is a ray within the projection of an outer bound onto the rates? A linear program gives either an exact
// rank vector with those rates, or the proof of an inequality that cuts the ray off.
#pragma once

#include "core/problem/result.h"
#include "core/statement/disposal.h"
#include "search/machinery/lp/simplex.h"
#include "search/methods/bounds/rank_program.h"

namespace clrp {

/// A ray is seldom symmetric, so the program uses no symmetry. Both calls throw Stopped if the run is, or if
/// the program is too large.
class RayTester {
 public:
  /// The premises are those of Premises::scalable(). They and the control must outlive it.
  RayTester(const trusted::Premises& premises, const Disposal& disposal, Rule strongest,
            const RunControl& control);

  /// As for trusted::fault_in_facet(), or nothing if the ray is within the bound. Adds its work to `spent`.
  [[nodiscard]] std::optional<Proof> cut_off(const IntegerVector& ray, Work& spent);
  [[nodiscard]] int columns() const { return main_.program().columns(); }

 private:
  struct Link {
    int variable;
    int sign;
    int row;
  };

  bool separate(Work& spent);
  std::optional<Proof> exact_cut(const IntegerVector& ray);
  std::optional<std::vector<double>> whole_point();

  const RunControl& control_;
  Rule strongest_;
  bounds::RankColumns columns_;
  bounds::RankProgram main_;
  lp::Simplex simplex_;
  std::vector<Link> links_;
};

}  // namespace clrp
