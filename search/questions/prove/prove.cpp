#include "search/questions/prove/prove.h"

#include <fmt/format.h>

#include "core/trusted/proof_checker.h"
#include "search/methods/bounds/prover.h"
#include "search/questions/prove/counterexample_search.h"
#include "search/questions/prove/four_atoms.h"
#include "search/questions/two_sided/sides.h"

namespace clrp {
namespace {

/// Once there is a proof for linear codes, the search for one with copies gets this much more.
constexpr Work kWorkOnScope = 5e9;

/// A claim that is proved has its proof, which may still give way to one for all random variables.
struct Claim {
  const Inequality& inequality;
  std::optional<Proof> proof;
  /// What has been tried, as phrases, by the method that tried it.
  std::map<MethodName, std::vector<std::string>> tried;
};

class ClaimSides final : public Sides {
 public:
  ClaimSides(const Statement& statement, const ProveSettings& settings, const RunControl& control)
      : statement_(statement), settings_(settings), control_(control) {
    for (const Inequality& claim : statement.claims) claims_.push_back({claim});
  }

  ProveResult run() && {
    const Stop stop = bring_together(control_);
    if (result_.counterexample) return std::move(result_);
    if (const std::vector<Claim*> open = open_claims(); !open.empty()) {
      for (const auto& [method, phrases] : open.front()->tried)
        std::ranges::copy(phrases, std::back_inserter(result_.tried));
      result_.stop = stop;
    } else {
      for (const Claim& claim : claims_) result_.proofs.push_back(claim.proof.value_or(Proof()));
      result_.scope_stop = stop;
    }
    return std::move(result_);
  }

 private:
  /// One rule's search for the proof of each claim.
  class Proving final : public Method {
   public:
    Proving(ClaimSides& sides, MethodName name, Rule rule) : sides_(sides), name_(name), rule_(rule) {}

    Work advance(Work credit) override {
      Work spent = 0;
      const std::vector<Claim*> open = sides_.open_claims();
      for (Claim* claim : open) spent += work_on(*claim, credit / static_cast<double>(open.size()));
      if (!open.empty() || name_ != MethodName::kCopies) return spent;
      for (Claim& claim : sides_.claims_) {
        if (!holds_for_all(claim) && !has_widened_) spent += work_on(claim, kWorkOnScope);
      }
      sides_.has_widest_scope_ = has_widened_ = true;
      return spent;
    }

    [[nodiscard]] Bytes saved() const override {
      std::map<Inequality, Bytes> all = restored_;
      for (const auto& [claim, prover] : provers_) {
        if (prover) all[claim] = prover->saved();
      }
      return encode(has_widened_, all);
    }
    void restore(std::string_view saved) override { Decoder(saved).get(has_widened_, restored_); }

   private:
    Work work_on(Claim& claim, Work credit) {
      constexpr std::array<std::string_view, 5> kRules{
          "", "Shannon's inequalities", "Shannon's and Ingleton's inequalities",
          "up to two common informations at once", "one copy step at a time"};
      Work left = credit;
      if (!provers_.contains(claim.inequality))
        provers_.emplace(claim.inequality, make_prover(claim.inequality, left));
      bounds::Prover* prover = provers_.at(claim.inequality).get();
      if (prover == nullptr) return credit - left;
      const std::string_view rule = kRules[static_cast<std::size_t>(rule_)];
      if (!prover->attempt().is_exhausted()) claim.tried[name_] = {fmt::format("{}, in part", rule)};
      if (std::optional<Proof> proof = prover->improve(left)) sides_.take_proof(std::move(*proof));
      if (prover->attempt().is_exhausted())
        claim.tried[name_] = {fmt::format("{}{}", rule, prover->attempt().was_whole() ? "" : ", in part")};
      return credit - left;
    }

    /// Null if there can be no such proof.
    std::unique_ptr<bounds::Prover> make_prover(const Inequality& claim, Work& credit) {
      auto premises = trusted::Premises::for_claim(sides_.statement_, claim, sides_.control_.limit_check());
      if (name_ == MethodName::kCopies && seems_false_on_four_atoms(premises, claim, credit)) return nullptr;
      auto prover = bounds::Prover::of_claim(std::move(premises), claim, rule_, sides_.control_);
      if (const auto saved = restored_.extract(claim)) prover->restore(saved.mapped());
      return prover;
    }

    ClaimSides& sides_;
    MethodName name_;
    Rule rule_;
    std::map<Inequality, std::unique_ptr<bounds::Prover>> provers_;
    std::map<Inequality, Bytes> restored_;
    bool has_widened_ = false;
  };

  /// One way to look for a counterexample to each claim.
  class Refuting final : public Method {
   public:
    Refuting(ClaimSides& sides, MethodName name, std::unique_ptr<CounterexampleSearch> search)
        : sides_(sides), name_(name), search_(std::move(search)) {}

    Work advance(Work credit) override {
      Work spent = 0;
      const std::vector<Claim*> open = sides_.open_claims();
      for (Claim* claim : open) {
        std::optional<Arrangement> code = search_->search(claim->inequality, sides_.round(),
                                                          credit / static_cast<double>(open.size()), spent);
        claim->tried[name_] = search_->tried(claim->inequality);
        if (!code) continue;
        sides_.take_code({std::move(*code)});
        break;
      }
      return spent;
    }

    [[nodiscard]] Bytes saved() const override { return search_->saved(); }
    void restore(std::string_view saved) override { search_->restore(saved); }

   private:
    ClaimSides& sides_;
    MethodName name_;
    std::unique_ptr<CounterexampleSearch> search_;
  };

  static bool holds_for_all(const Claim& claim) { return claim.proof && claim.proof->holds_for_all(); }

  std::vector<Claim*> open_claims() {
    std::vector<Claim*> open;
    for (Claim& claim : claims_) {
      if (!claim.proof) open.push_back(&claim);
    }
    return open;
  }

  [[nodiscard]] bool have_met() const override {
    return result_.counterexample || std::ranges::all_of(claims_, [&](const Claim& claim) {
             return holds_for_all(claim) || (claim.proof && (settings_.strongest || has_widest_scope_));
           });
  }

  [[nodiscard]] std::string gap() const override {
    const auto proved =
        std::ranges::count_if(claims_, [](const Claim& claim) { return claim.proof.has_value(); });
    return fmt::format("{} of {} proved", proved, claims_.size());
  }

  void add_methods(Scheduler& scheduler) override {
    using enum MethodName;
    scheduler.add(shares::kClaimConverse, [this] {
      return std::make_unique<Proving>(*this, kConverse,
                                       settings_.strongest.value_or(Rule::kCommonInformation));
    });
    if (!settings_.strongest)
      scheduler.add(shares::kClaimCopies,
                    [this] { return std::make_unique<Proving>(*this, kCopies, Rule::kCopy); });
    scheduler.add(shares::kClaimFlatSearch, [this] {
      return std::make_unique<Refuting>(*this, kFlatSearch,
                                        sweep_of_classes(statement_, settings_.fields, control_));
    });
    scheduler.add(shares::kClaimAnnealing, [this] {
      return std::make_unique<Refuting>(*this, kAnnealing,
                                        annealing_search(statement_, settings_.fields, control_));
    });
  }

  void take_proof(Proof proof) override {
    for (Claim& claim : claims_) {
      if (!holds_for_all(claim) && (!claim.proof || proof.holds_for_all()) &&
          trusted::fault_in_proof_of(statement_, claim.inequality, proof, control_.with_grace().limit_check())
              .empty())
        claim.proof = proof;
    }
  }

  void take_code(parts::MixedCode found) override {
    if (!is_counterexample(statement_, found.code, {}))
      throw std::logic_error("a search returned a wrong counterexample");
    result_.counterexample = std::move(found.code);
  }

  void save(SavedSides& saved) const override {
    for (const Claim& claim : claims_) {
      if (claim.proof) saved.proofs.push_back(*claim.proof);
    }
    if (result_.counterexample) saved.codes.push_back(saved_code({*result_.counterexample}));
  }

  const Statement& statement_;
  const ProveSettings& settings_;
  const RunControl& control_;
  std::vector<Claim> claims_;
  bool has_widest_scope_ = false;
  ProveResult result_;
};

}  // namespace

ProveResult prove_claims(const Statement& statement, const ProveSettings& settings,
                         const RunControl& control) {
  if (statement.claims.empty())
    throw InputError("there is no claim: add a line such as 'prove: I(A;B) <= H(A)'");
  return ClaimSides(statement, settings, control).run();
}

}  // namespace clrp
