#include "search/bounds/proof_checker.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace clrp::bounds {
namespace {

bool is_symmetry(const Premises& premises, const std::vector<int>& image) {
  std::vector<int> identity(premises.size());
  std::iota(identity.begin(), identity.end(), 0);
  return std::ranges::is_permutation(image, identity) && premises.is_kept_by(image);
}

std::string fault_of(const Premises& premises, const ProofStep& step) {
  const Subset all = first_n(premises.size());
  const Subset known = first_n(premises.size() + (step.common && step.rule != Rule::kGiven ? 1 : 0));
  const auto is_known = [&](const Term& term) { return is_subset(term.set, known); };
  if (step.common && !is_subset(step.common->first | step.common->second, all))
    return "its pair has an unknown variable";
  if (!std::ranges::all_of(step.inequality(premises.size()).terms, is_known))
    return "it has an unknown variable";
  if (step.rule == Rule::kGiven && !premises.includes(step.given))
    return "it is not a premise of this question";
  return parse_fraction(step.multiplier) ? "" : "its multiplier is not a non-negative fraction";
}

}  // namespace

std::optional<mpq_class> parse_fraction(std::string_view text) {
  const auto is_number = [](std::string_view digits) {
    return !digits.empty() && digits.size() <= 1000 &&
           digits.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::size_t slash = text.find('/');
  if (!is_number(text.substr(0, slash)) ||
      (slash != std::string_view::npos && !is_number(text.substr(slash + 1))))
    return std::nullopt;
  mpq_class value(std::string(text), 10);
  if (value.get_den() == 0) return std::nullopt;
  value.canonicalize();
  return value;
}

Conclusion check_proof(const Premises& premises, const Proof& proof) {
  for (const std::vector<int>& image : proof.symmetries) {
    if (!is_symmetry(premises, image)) return {"a permutation is not a symmetry of this question"};
  }
  const ClosedSets& sets = premises.sets();
  const std::vector<ClosedSets::Id> leaders = orbit_leaders(sets, proof.symmetries);

  // A rank is a closed set, and the pair that defines Z if Z adds to it.
  std::map<std::pair<ClosedSets::Id, std::optional<std::pair<Subset, Subset>>>, mpq_class> sum;
  mpq_class t;
  mpq_class bound;
  for (std::size_t i = 0; i < proof.steps.size(); ++i) {
    const ProofStep& step = proof.steps[i];
    if (const std::string fault = fault_of(premises, step); !fault.empty())
      return {"step " + std::to_string(i + 1) + " is wrong: " + fault};
    const mpq_class multiplier = parse_fraction(step.multiplier).value_or(0);
    const Inequality inequality = step.inequality(premises.size());
    t += multiplier * inequality.t;
    bound += multiplier * inequality.bound;
    for (const Term& term : inequality.terms) {
      const ClosedSets::Id id = sets.id(term.set & sets.all());
      const bool adds_z = step.common && contains(term.set, premises.size()) &&
                          !is_subset(step.common->first, sets.set(id)) &&
                          !is_subset(step.common->second, sets.set(id));
      if (adds_z || id != 0)
        sum[{adds_z ? id : leaders[id], adds_z ? step.common : std::nullopt}] +=
            multiplier * term.coefficient;
    }
  }

  if (std::ranges::any_of(sum, [](const auto& entry) { return entry.second != 0; }))
    return {"the ranks do not cancel in its sum"};
  if (t > 0) return {"", mpq_class(bound / t)};
  return {bound > 0 ? "" : "its sum is no contradiction"};
}

}  // namespace clrp::bounds
