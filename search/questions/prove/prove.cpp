#include "search/questions/prove/prove.h"

#include <list>

#include "clrp/error.h"
#include "core/trusted/proof_checker.h"
#include "search/methods/bounds/converse.h"
#include "search/questions/prove/counterexample_search.h"
#include "search/questions/prove/four_atoms.h"
#include "search/questions/two_sided/rounds.h"

namespace clrp {
namespace {

/// A proof by symmetry is harder to read, so it is used only where the program is large.
constexpr int kMostVariablesWithoutSymmetry = 9;
/// Once there is a proof for linear codes, the search for one with copies gets this much more.
constexpr double kWorkOnScope = 5e9;
constexpr int kRoundsBeforeCopies = 4;

/// One rule's search for the proof of one claim.
class ProofSearch {
 public:
  ProofSearch(const trusted::Premises& premises, const Inequality& claim, Rule strongest,
              const RunControl& control)
      : strongest_(strongest),
        converse_(
            premises,
            {bounds::Goal::kClaim, strongest, premises.size() > kMostVariablesWithoutSymmetry, claim.bound},
            control) {}

  [[nodiscard]] Rule strongest() const { return strongest_; }
  [[nodiscard]] const bounds::Converse::Attempt& attempt() const { return attempt_; }

  [[nodiscard]] std::optional<Proof> advance(double work) {
    attempt_.allow(work);
    return converse_.improve(attempt_);
  }

 private:
  Rule strongest_;
  bounds::Converse converse_;
  bounds::Converse::Attempt attempt_{-2e-5};
};

class ClaimSearch {
 public:
  ClaimSearch(const Statement& statement, const Inequality& claim, const ProveSettings& settings,
              const RunControl& control)
      : statement_(statement),
        claim_(claim),
        control_(control),
        premises_(trusted::Premises::for_claim(statement, claim, control.limit_check())),
        may_copy_(!settings.strongest) {
    searches_.emplace_back(premises_, claim, settings.strongest.value_or(Rule::kCommonInformation), control);
  }

  [[nodiscard]] const Inequality& claim() const { return claim_; }
  [[nodiscard]] const std::optional<Proof>& proof() const { return proof_; }

  void advance(int round) {
    const double work = work_of_round(round);
    if (!proof_) take(searches_.front().advance(2 * work));
    if (!proof_ && round >= kRoundsBeforeCopies && has_copy_search())
      take(searches_.back().advance(work / 2));
  }

  /// A proof for linear codes may give way to one for all random variables.
  void widen_scope() {
    if (proof_ && !proof_->holds_for_all() && has_copy_search()) take(searches_.back().advance(kWorkOnScope));
  }

  void list_rules_tried(std::vector<std::string>& tried) const {
    for (const ProofSearch& search : searches_) {
      const bool is_done = search.attempt().is_exhausted() && search.attempt().was_whole();
      constexpr std::array<std::string_view, 5> kRules{
          "", "Shannon's inequalities", "Shannon's and Ingleton's inequalities",
          "up to two common informations at once", "one copy step at a time"};
      tried.push_back(std::string(kRules[static_cast<std::size_t>(search.strongest())])
                          .append(is_done ? "" : ", in part"));
    }
  }

 private:
  bool has_copy_search() {
    if (std::exchange(may_copy_, false) && !seems_false_on_four_atoms(premises_, claim_))
      searches_.emplace_back(premises_, claim_, Rule::kCopy, control_);
    return searches_.size() > 1;
  }

  void take(std::optional<Proof> proof) {
    // The program may come within rounding of the claim, and not reach it.
    if (proof && trusted::fault_in_proof_of(statement_, claim_, *proof, control_.limit_check()).empty())
      proof_ = std::move(proof);
  }

  const Statement& statement_;
  const Inequality& claim_;
  const RunControl& control_;
  trusted::Premises premises_;
  std::list<ProofSearch> searches_;
  bool may_copy_;
  std::optional<Proof> proof_;
};

}  // namespace

ProveResult prove_claims(const Statement& statement, const ProveSettings& settings,
                         const RunControl& control) {
  if (statement.claims.empty())
    throw InputError("there is no claim: add a line such as 'prove: I(A;B) <= H(A)'");
  const Clock::time_point start = Clock::now();
  ProveResult result;
  std::list<ClaimSearch> claims;
  std::optional<CounterexampleSearch> counterexamples;
  const auto is_proved = [&] {
    return claims.size() == statement.claims.size() &&
           std::ranges::all_of(claims, [](const ClaimSearch& claim) { return claim.proof().has_value(); });
  };
  const Stop stop = run_until_stopped([&] {
    for (const Inequality& claim : statement.claims) claims.emplace_back(statement, claim, settings, control);
    CounterexampleSearch& search = counterexamples.emplace(statement, settings.fields, control);
    for (int round = 0; !is_proved(); ++round) {
      for (ClaimSearch& claim : claims) {
        claim.advance(round);
        if (!claim.proof()) result.counterexample = search.search(claim.claim(), round, work_of_round(round));
        if (result.counterexample) return;
        control.throw_if_stopped();
      }
    }
    for (ClaimSearch& claim : claims) claim.widen_scope();
  });
  for (const ClaimSearch& claim : claims) {
    if (result.counterexample) break;
    if (is_proved()) result.proofs.push_back(claim.proof().value_or(Proof()));
    if (claim.proof() || !result.tried.empty()) continue;
    claim.list_rules_tried(result.tried);
    if (counterexamples)
      std::ranges::move(counterexamples->classes_ruled_out(claim.claim()), std::back_inserter(result.tried));
  }
  if (!result.counterexample && result.proofs.empty()) result.stop = stop;
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
