#include "search/methods/bounds/short_proofs.h"

#include <algorithm>
#include <tuple>

namespace clrp::bounds {
namespace {

/// Joining compares each two steps.
constexpr std::size_t kMostStepsToJoin = 400;

auto key_of(const WeightedStep& weighted) {
  const ProofStep& step = weighted.step;
  return std::tie(step.auxiliaries, step.rule, step.sets, step.given);
}

void merge_repeats(std::vector<WeightedStep>& steps) {
  std::ranges::sort(steps, {}, &key_of);
  for (std::size_t i = 1; i < steps.size(); ++i) {
    if (key_of(steps[i]) == key_of(steps[i - 1]))
      steps[i].multiplier += std::exchange(steps[i - 1].multiplier, 0);
  }
  std::erase_if(steps, [](const WeightedStep& step) { return step.multiplier == 0; });
}

/// I(a;b|c) + I(a;d|b,c) = I(a;b,d|c). Returns whether `first` has become that sum.
bool join(ProofStep& first, const ProofStep& second, const trusted::Premises& premises) {
  if (first.rule != Rule::kShannon || second.rule != Rule::kShannon ||
      first.auxiliaries != second.auxiliaries)
    return false;
  for (const int side : {0, 1}) {
    const VariableSet a = first.sets[side];
    const VariableSet b = first.sets[1 - side];
    if (a != second.sets[0] && a != second.sets[1]) continue;
    const trusted::Extension extension(premises.size(), premises.arrows(), first.auxiliaries);
    if (extension.closed(b | first.sets[2]) != extension.closed(second.sets[2])) continue;
    const VariableSet joined = b | second.sets[a == second.sets[0] ? 1 : 0];
    first.sets = {a, a.is_within(joined) ? a : joined, first.sets[2]};
    return true;
  }
  return false;
}

}  // namespace

std::vector<ProofStep> shortened(std::vector<WeightedStep> steps, const trusted::Premises& premises) {
  for (WeightedStep& weighted : steps) {
    // A step on the problem's own variables needs no auxiliary.
    ProofStep& step = weighted.step;
    if (step.rule == Rule::kShannon &&
        (step.sets[0] | step.sets[1] | step.sets[2]).is_within(VariableSet::first(premises.size())))
      step.auxiliaries = {};
  }
  merge_repeats(steps);
  for (bool has_joined = steps.size() <= kMostStepsToJoin; std::exchange(has_joined, false);) {
    for (WeightedStep& first : steps) {
      for (WeightedStep& second : steps) {
        if (&first == &second || first.multiplier == 0 || first.multiplier != second.multiplier ||
            !join(first.step, second.step, premises))
          continue;
        second.multiplier = 0;
        has_joined = true;
      }
    }
    merge_repeats(steps);
  }
  mpz_class numerators = 0;
  mpz_class denominators = 1;
  for (const WeightedStep& step : steps) {
    numerators = gcd(numerators, step.multiplier.get_num());
    denominators = lcm(denominators, step.multiplier.get_den());
  }
  std::vector<ProofStep> whole;
  whole.reserve(steps.size());
  for (WeightedStep& step : steps)
    whole.emplace_back(std::move(step.step)).multiplier =
        mpq_class(step.multiplier * denominators / numerators).get_str();
  return whole;
}

Proof mapped_proof(Proof proof, const std::vector<int>& image) {
  const auto size = static_cast<int>(image.size());
  for (std::vector<int>& symmetry : proof.symmetries) {
    const std::vector<int> before = symmetry;
    for (int i = 0; i < size; ++i) symmetry[image[i]] = image[before[i]];
  }
  for (ProofStep& step : proof.steps) {
    // A copy goes with its variable, and an intersection keeps its number.
    auto& [intersections, copied_over] = step.auxiliaries;
    std::vector<int> extended = image;
    for (int i = 0; i < (copied_over ? size : std::ssize(intersections)); ++i)
      extended.push_back(size + (copied_over ? image[i] : i));
    for (VariableSet& set : step.sets) set = set.mapped(extended);
    for (auto& [first, second] : intersections)
      std::tie(first, second) = std::pair(first.mapped(extended), second.mapped(extended));
    if (copied_over) copied_over = copied_over->mapped(image);
    step.given = mapped(std::move(step.given), image);
  }
  return proof;
}

}  // namespace clrp::bounds
