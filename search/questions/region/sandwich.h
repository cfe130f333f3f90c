// A rate region lies between two cones: that of the proved inequalities, and that of the codes. It is exact
// once a code achieves each extreme ray of the first (the paper's section 3.1). Proofs and codes are added
// with their images under the problem's symmetries.
#pragma once

#include <map>
#include <set>

#include "core/problem/result.h"
#include "core/statement/disposal.h"
#include "core/trusted/double_description.h"
#include "search/machinery/groups/rank_symmetry.h"

namespace clrp {

class Sandwich {
 public:
  /// The statement must outlive it.
  Sandwich(const Statement& statement, Symmetries symmetries, LimitCheck check);

  /// These two check what they get. The proof names its inequality, as the claim that it is for.
  void add_proof(Proof proof);
  void add_code(const Arrangement& code);
  /// Without its images, which a class need not hold. It must be verified, and in its standard basis.
  void add_code_of_class(const Arrangement& code);
  /// For rates whose code is kept elsewhere.
  void add_achieved(const std::vector<IntegerVector>& rays);
  /// For a ray that the strongest rule cannot cut off.
  void add_within_bound(const IntegerVector& ray);
  void set_limit_check(LimitCheck check) { check_ = std::move(check); }

  [[nodiscard]] const Disposal& disposal() const { return disposal_; }
  [[nodiscard]] const std::map<IntegerVector, Proof>& proofs() const { return proofs_; }
  [[nodiscard]] const std::map<std::vector<int>, Arrangement>& codes() const { return codes_; }
  [[nodiscard]] const std::set<IntegerVector>& within_bound() const { return within_bound_; }

  /// The extreme rays of the outer cone that are not in the inner one, sorted.
  [[nodiscard]] const std::vector<IntegerVector>& open_rays() const { return open_rays_; }
  /// Of the inner cone, with each equality in both directions.
  [[nodiscard]] const std::vector<IntegerVector>& inner_inequalities() const { return inner_inequalities_; }
  /// The outer cone is then the whole projection of the bound.
  [[nodiscard]] bool is_outer_complete() const;
  /// Neither cut off nor achieved.
  [[nodiscard]] bool is_in_gap(const IntegerVector& rates) const;

  /// Since the last call.
  [[nodiscard]] Work take_work();

  /// The inner cone, with a code for each ray.
  [[nodiscard]] RegionResult inner_side() const;
  [[nodiscard]] OuterBound outer_side(Rule strongest) const;

 private:
  void add_generator(const IntegerVector& ray);
  void keep(const Arrangement& code);
  /// Makes a change to the cones, and brings the lists up to date even if it is cut short.
  void change(const std::function<void()>& work);

  const Statement& statement_;
  Symmetries symmetries_;
  LimitCheck check_;
  Disposal disposal_;
  std::map<IntegerVector, Proof> proofs_;
  std::map<std::vector<int>, Arrangement> codes_;
  std::set<IntegerVector> within_bound_;
  trusted::DoubleDescription outer_;
  /// Its rays are the inner cone's facets.
  trusted::DoubleDescription inner_dual_;
  std::set<IntegerVector> generators_;
  std::vector<IntegerVector> open_rays_;
  std::vector<IntegerVector> inner_inequalities_;
  Work work_ = 0;
  std::uint64_t steps_counted_ = 0;
};

}  // namespace clrp
