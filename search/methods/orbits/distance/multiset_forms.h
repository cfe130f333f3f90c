// Canonical forms for a code whose subspaces may repeat. The canonicaliser gets the distinct ones with their
// multiplicities, and for its invariants the lightest words that span the code, in place of all hyperplanes.
#pragma once

#include "search/methods/orbits/distance/hyperplanes.h"
#include "search/methods/orbits/extension/growth_plan.h"
#include "search/methods/orbits/forms/canonicaliser.h"

namespace clrp::orbits {

template <class Rows>
class MultisetForms {
 public:
  MultisetForms(const Rows& ops, const GrowthPlan& growth, const RunControl& control);

  /// Whether the hyperplanes of a code of that rank tell its subspaces apart, at a fair price.
  [[nodiscard]] bool uses_hyperplanes(int rank) const;
  [[nodiscard]] Hyperplanes<Rows>& hyperplanes() { return hyperplanes_; }

  /// The code must stay as it is while the others are called.
  void load(const Multiset<Rows>& code);
  /// How many the forms of the loaded code refine by.
  [[nodiscard]] std::size_t light_words() const { return marks_.words.empty() ? 0 : marks_.word_count; }
  /// Those rivals whose colour is the last subspace's. Nothing if one has a greater colour.
  [[nodiscard]] std::optional<VariableSet> ties_of_last(VariableSet rivals) const;
  /// The form and the group.
  const Canonicaliser<Rows>& search();
  /// After search(): whether the form singles out the orbit of the last subspace, among it and its ties.
  [[nodiscard]] bool is_last_canonical(VariableSet ties) const;

 private:
  void collect_light_words(const Multiset<Rows>& code);
  [[nodiscard]] int image_of(int distinct, const SemilinearMap<Rows>& map) const;

  Rows ops_;
  const GrowthPlan* growth_;
  Numbering<Rows> numbering_;
  Hyperplanes<Rows> hyperplanes_;
  Canonicaliser<Rows> canonicaliser_;

  PackedCode<Rows> distinct_;
  /// By subspace of the code: its place among the distinct ones. And the other way round, the first.
  std::vector<std::uint8_t> places_;
  std::vector<std::uint8_t> firsts_;
  CodeMarks marks_;
  std::vector<std::uint32_t> words_;
  std::vector<std::uint16_t> incidence_;
};

}  // namespace clrp::orbits
