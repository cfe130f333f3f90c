#include "core/trusted/region_claims.h"

#include <algorithm>

#include "core/trusted/double_description.h"
#include "core/trusted/proof_checker.h"
#include "core/trusted/rejection.h"

namespace clrp::trusted {
namespace {

using Vectors = std::vector<DoubleDescription::Vector>;

Vectors sorted_vectors(const std::vector<Claims::Rates>& lists, int size) {
  Vectors vectors;
  for (const Claims::Rates& list : lists) {
    require(std::ssize(list) == size, "a list does not have a number for each variable");
    vectors.push_back(exact_vector(list));
  }
  std::ranges::sort(vectors);
  return vectors;
}

bool has_just_these_rays(const std::vector<Claims::Rates>& inequalities, const Vectors& rays, int size,
                         const LimitCheck& check) {
  Vectors rows = sorted_vectors(inequalities, size);
  // The simplest first, such as that no rate is negative, which keeps the cones on the way small.
  std::ranges::stable_sort(rows, {}, [](const auto& row) { return product(row, row); });
  DoubleDescription cone(size);
  for (const DoubleDescription::Vector& row : rows) cone.cut(row, check);
  return cone.lines().empty() && cone.rays() == rays;
}

}  // namespace

std::optional<Inequality> claim_of_facet(const Disposal& disposal, std::span<const std::int64_t> a) {
  Inequality claim;
  for (int i = 0; i < std::ssize(a); ++i) {
    if (a[i] < 0 && disposal.may_grow.contains(i)) return std::nullopt;
    if (a[i] < 0 || (a[i] > 0 && !disposal.may_shrink.contains(i)))
      claim.terms.push_back({VariableSet::of(i), a[i]});
  }
  return claim;
}

Premises premises_of_facet(Statement statement, const Inequality& claim, const LimitCheck& check) {
  statement.rates = {};
  return Premises::for_claim(statement, claim, check);
}

std::string fault_in_facet(const Statement& statement, std::span<const std::int64_t> a, const Proof& proof,
                           const LimitCheck& check) {
  if (std::ssize(a) != statement.size()) return "an inequality does not have a number for each variable";
  const std::optional<Inequality> claim = claim_of_facet(disposal_of(statement), a);
  if (!claim) return "an inequality bounds an edge from above";
  const Conclusion conclusion = check_proof(premises_of_facet(statement, *claim, check), proof);
  return conclusion.least_ratio && *conclusion.least_ratio < 0 ? "its sum is weaker than its inequality"
                                                               : conclusion.fault;
}

bool check_outer_side(const Statement& statement, const Claims::Region& region,
                      const Claims::OuterSide& outer, const LimitCheck& check) {
  const int size = statement.size();
  DoubleDescription proved = DoubleDescription::orthant(size);
  const auto* rule = std::ranges::find(kRuleKeys, outer.strongest.value_or("common_information"));
  require(rule != kRuleKeys.end(), "its bound is of no known rule");
  const auto strongest = static_cast<Rule>(rule - kRuleKeys.begin());
  bool holds_for_all = true;
  for (const auto& [inequality, proof] : outer.proofs) {
    const std::string fault = fault_in_facet(statement, inequality, proof, check);
    require(fault.empty(), fault);
    require(covers(strongest, proof.strongest_rule()), "a proof needs a stronger rule than its bound has");
    holds_for_all = holds_for_all && proof.holds_for_all();
    proved.cut(exact_vector(inequality), check);
  }
  require_scope(outer.holds_for, holds_for_all);

  const Vectors rays = proved.rays();
  require(
      rays == sorted_vectors(outer.rays, size) && has_just_these_rays(outer.inequalities, rays, size, check),
      "its outer bound is not what its proofs give");
  for (const DoubleDescription::Vector& equality : sorted_vectors(outer.equalities, size))
    require(std::ranges::all_of(rays, [&](const auto& ray) { return product(equality, ray) == 0; }),
            "an outer ray breaks an equality");
  const Vectors achieved = sorted_vectors(region.rays, size);
  Vectors open;
  std::ranges::set_difference(rays, achieved, std::back_inserter(open));
  require(!outer.is_tight || open.empty(), "it says tight, and an outer ray has no code");
  require(open == sorted_vectors(outer.open_rays, size),
          "its open rays are not the outer ones that have no code");
  require(!outer.is_tight || has_just_these_rays(region.inequalities, rays, size, check),
          "it says tight, and its inequalities are not those of its rays");
  return holds_for_all;
}

}  // namespace clrp::trusted
