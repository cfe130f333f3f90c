#include "core/trusted/proof_checker.h"

#include <algorithm>
#include <numeric>

namespace clrp::trusted {
namespace {

bool is_symmetry(const Premises& premises, const std::vector<int>& image) {
  std::vector<int> identity(premises.size());
  std::iota(identity.begin(), identity.end(), 0);
  return std::ranges::is_permutation(image, identity) && premises.is_kept_by(image);
}

std::string fault_in_step(const Premises& premises, const ProofStep& step) {
  if (step.rule == Rule::kCommonInformation && !step.common) return "it has no pair";
  if (step.common && premises.size() == kMaxVariables) return "there is no room for one more variable";
  if (step.common &&
      !(step.common->first | step.common->second).is_within(VariableSet::first(premises.size())))
    return "its pair has an unknown variable";
  const VariableSet known =
      VariableSet::first(premises.size() + (step.common && step.rule != Rule::kGiven ? 1 : 0));
  const auto is_known = [&](const Term& term) { return term.set.is_within(known); };
  if (!std::ranges::all_of(step.inequality(premises.size()).terms, is_known))
    return "it has an unknown variable";
  if (step.rule == Rule::kGiven && !premises.includes(step.given))
    return "it is not a premise of this question";
  return parse_fraction(step.multiplier) ? "" : "its multiplier is not a non-negative fraction";
}

/// The weighted sum of the steps' terms, with ranks that count as the same added together.
class RankSum {
 public:
  RankSum(const Premises& premises, const Proof& proof) : premises_(premises), proof_(proof) {}

  void add(const ProofStep& step, const Term& term, const mpq_class& multiplier) {
    const VariableSet all = VariableSet::first(premises_.size());
    const VariableSet set = premises_.closed(term.set & all);
    const auto spans = [&](VariableSet part) { return premises_.closed(part).is_within(set); };
    const bool adds_z =
        step.common && !term.set.is_within(all) && !spans(step.common->first) && !spans(step.common->second);
    if (!adds_z && set.empty()) return;
    sums_[{adds_z ? set : orbit_of(set), adds_z ? step.common : std::nullopt}] +=
        multiplier * exact(term.coefficient);
  }

  [[nodiscard]] bool is_zero() const {
    return std::ranges::all_of(sums_, [](const auto& entry) { return entry.second == 0; });
  }

 private:
  /// The first set of its orbit that was met.
  VariableSet orbit_of(VariableSet first) {
    for (std::vector<VariableSet> pending{first}; !pending.empty();) {
      const VariableSet set = pending.back();
      pending.pop_back();
      premises_.limit_check()(16);
      if (!orbits_.emplace(set, first).second) continue;
      for (const std::vector<int>& image : proof_.symmetries) pending.push_back(set.mapped(image));
    }
    return orbits_[first];
  }

  const Premises& premises_;
  const Proof& proof_;
  std::map<VariableSet, VariableSet> orbits_;
  /// A rank is a closed set, and the pair that defines Z if Z adds to it.
  std::map<std::pair<VariableSet, std::optional<ProofStep::Pair>>, mpq_class> sums_;
};

}  // namespace

Conclusion check_proof(const Premises& premises, const Proof& proof) {
  for (const std::vector<int>& image : proof.symmetries) {
    if (!is_symmetry(premises, image)) return {"a permutation is not a symmetry of this question"};
  }
  RankSum sum(premises, proof);
  mpq_class t;
  mpq_class bound;
  for (std::size_t i = 0; i < proof.steps.size(); ++i) {
    const ProofStep& step = proof.steps[i];
    if (const std::string fault = fault_in_step(premises, step); !fault.empty())
      return {"step " + std::to_string(i + 1) + " is wrong: " + fault};
    const mpq_class multiplier = parse_fraction(step.multiplier).value_or(0);
    const Inequality inequality = step.inequality(premises.size());
    t += multiplier * exact(inequality.t);
    bound += multiplier * exact(inequality.bound);
    for (const Term& term : inequality.terms) sum.add(step, term, multiplier);
  }
  if (!sum.is_zero()) return {"the ranks do not cancel in its sum"};
  if (t > 0) return {"", mpq_class(bound / t)};
  return {bound > 0 ? "" : "its sum is no contradiction"};
}

Refutation check_refutation(const Statement& statement, const ClassOptions& options, const Proof& proof,
                            const LimitCheck& check) {
  std::string fault;
  for (const RankValues ranks : {RankValues::kReal, RankValues::kWhole}) {
    fault = check_proof(Premises::of_class(statement, options, ranks, check), proof).fault;
    if (fault.empty()) return {"", ranks};
  }
  return {fault};
}

}  // namespace clrp::trusted
