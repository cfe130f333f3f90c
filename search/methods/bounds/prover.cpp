#include "search/methods/bounds/prover.h"

#include "core/trusted/proof_checker.h"

namespace clrp::bounds {

std::unique_ptr<Prover> Prover::of_claim(trusted::Premises premises, const Inequality& claim, Rule strongest,
                                         const RunControl& control) {
  // A proof by symmetry is harder to read, so it is used only where the program is large.
  constexpr int kMostVariablesWithoutSymmetry = 9;
  constexpr double kJustBelowTheClaim = -2e-5;
  const Converse::Settings settings{Goal::kClaim, strongest, premises.size() > kMostVariablesWithoutSymmetry,
                                    claim.bound};
  return std::make_unique<Prover>(std::move(premises), settings, kJustBelowTheClaim, control);
}

std::unique_ptr<Prover> Prover::of_contradiction(trusted::Premises premises, Rule strongest,
                                                 const RunControl& control, bool uses_symmetry) {
  return std::make_unique<Prover>(std::move(premises),
                                  Converse::Settings{Goal::kSlack, strongest, uses_symmetry}, 0, control);
}

std::optional<Proof> Prover::improve(Work& credit) {
  const Converse::Settings& settings = converse_.settings();
  while (std::optional<Proof> proof = converse_.improve(attempt_, credit)) {
    if (settings.goal == Goal::kRatio) return proof;
    // The program may come within rounding of its goal, and not reach it.
    const trusted::Conclusion conclusion = check_proof(premises_, *proof);
    if (conclusion.is_contradiction() ||
        (settings.goal == Goal::kClaim && conclusion.least_ratio >= trusted::exact(settings.claimed)))
      return proof;
  }
  return std::nullopt;
}

void Prover::restore(std::string_view saved) {
  Decoder decoder(saved);
  converse_.restore(decoder.next<Bytes>());
  attempt_.restore(decoder.next<Bytes>());
}

}  // namespace clrp::bounds
