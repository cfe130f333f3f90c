// A converse with a single objective.
#pragma once

#include "search/methods/bounds/converse.h"

namespace clrp::bounds {

class Prover {
 public:
  /// The control must outlive it.
  Prover(trusted::Premises premises, Converse::Settings settings, double to_beat, const RunControl& control)
      : premises_(std::move(premises)), converse_(premises_, settings, control), attempt_(to_beat) {}
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;
  ~Prover() = default;

  /// For premises of Premises::for_claim().
  [[nodiscard]] static std::unique_ptr<Prover> of_claim(trusted::Premises premises, const Inequality& claim,
                                                        Rule strongest, const RunControl& control);
  /// For a proof that the premises contradict each other.
  [[nodiscard]] static std::unique_ptr<Prover> of_contradiction(trusted::Premises premises, Rule strongest,
                                                                const RunControl& control,
                                                                bool uses_symmetry = true);

  /// As Converse::improve(), but the proof is checked, and for a claim or a contradiction it shows that.
  [[nodiscard]] std::optional<Proof> improve(Work& credit);
  [[nodiscard]] const Converse::Attempt& attempt() const { return attempt_; }

  [[nodiscard]] Bytes saved() const { return encode(converse_.saved(), attempt_.saved()); }
  void restore(std::string_view saved);

 private:
  trusted::Premises premises_;
  Converse converse_;
  Converse::Attempt attempt_;
};

}  // namespace clrp::bounds
