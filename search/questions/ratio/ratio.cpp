#include "search/questions/ratio/ratio.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "core/trusted/proof_checker.h"
#include "core/trusted/ratio_bounds.h"
#include "search/methods/bounds/cuts.h"
#include "search/methods/bounds/prover.h"
#include "search/questions/two_sided/flat_search.h"
#include "search/questions/two_sided/mixture_search.h"
#include "search/questions/two_sided/plain_codes.h"
#include "search/questions/two_sided/released_notes.h"

namespace clrp {
namespace {

class RatioSides final : public Sides {
 public:
  RatioSides(const Statement& statement, const TwoSidedSettings& settings, const RunControl& control)
      : statement_(statement), settings_(settings), control_(control) {}

  RatioResult run() && {
    result_.stop = bring_together(control_);
    if (const trusted::Ratio counted = trusted::ratio_by_counting(statement_);
        !trusted::is_at_most(achieved_, counted)) {
      achieved_ = counted;
      result_.code.reset();
      result_.mixture = {};
    }
    if (result_.stop == Stop::kNone && !is_converse_whole_) result_.stop = Stop::kProgramTooLarge;
    if (have_met()) result_.stop = Stop::kNone;
    result_.proved = reported(proved_);
    result_.achieved = reported(achieved_);
    return std::move(result_);
  }

 private:
  using Methods = TwoSidedSettings::Methods;

  class Bounding final : public Method {
   public:
    Bounding(RatioSides& sides, const trusted::Premises& premises)
        : sides_(sides),
          premises_(premises),
          prover_(premises, {.strongest = sides.settings_.strongest}, sides.proved_.value_or(0).get_d(),
                  sides.control_) {}

    Work advance(Work credit) override {
      Work left = credit;
      while (!sides_.have_met()) {
        std::optional<Proof> proof = prover_.improve(left);
        if (!proof) break;
        sides_.take_proof(std::move(*proof));
      }
      sides_.is_converse_whole_ = prover_.attempt().was_whole();
      is_exhausted_ = prover_.attempt().is_exhausted();
      if (!is_exhausted_ || sides_.is_converse_whole_ || sides_.achieved_) return credit - left;
      // With no optimum, there may be no code at all. The ratio then plays no part in the contradiction.
      if (!refuter_)
        refuter_ = bounds::Prover::of_contradiction(premises_.without_ratio(), sides_.settings_.strongest,
                                                    sides_.control_);
      if (std::optional<Proof> proof = refuter_->improve(left)) sides_.take_proof(std::move(*proof));
      is_exhausted_ = refuter_->attempt().is_exhausted();
      return credit - left;
    }

    [[nodiscard]] bool is_exhausted() const override { return is_exhausted_; }
    [[nodiscard]] Bytes saved() const override { return prover_.saved(); }
    void restore(std::string_view saved) override { prover_.restore(saved); }

   private:
    RatioSides& sides_;
    const trusted::Premises& premises_;
    bounds::Prover prover_;
    std::unique_ptr<bounds::Prover> refuter_;
    bool is_exhausted_ = false;
  };

  [[nodiscard]] bool have_met() const override { return proved_ == achieved_; }

  [[nodiscard]] std::string reported(const trusted::Ratio& ratio) const {
    return trusted::ratio_text(trusted::converted(statement_, ratio));
  }

  [[nodiscard]] std::string gap() const override {
    return fmt::format("proved {}, achieved {}", reported(proved_), reported(achieved_));
  }

  void begin(const LimitCheck& grace) override {
    premises_ = std::make_unique<trusted::Premises>(trusted::Premises::for_ratio(statement_, grace));
    if (std::optional<Proof> proof = bounds::bound_ratio_by_cut(statement_, grace))
      take_proof(std::move(*proof));
    for (const int field : settings_.fields) {
      if (std::optional<Arrangement> code = plain_code(statement_, Field::of(field), grace))
        offer({std::move(*code)});
    }
  }

  void obey(const LimitCheck& limits) override { premises_->set_limit_check(limits); }

  void add_methods(Scheduler& scheduler) override {
    scheduler.add(shares::kRatioConverse, [this] { return std::make_unique<Bounding>(*this, *premises_); });
    if (settings_.uses(Methods::kDirect))
      scheduler.add(shares::kRatioFlatSearch, [this] { return flat_search(); });
    if (settings_.uses(Methods::kParts))
      scheduler.add(shares::kRatioParts, [this] { return mixture_search(); });
  }

  void take_proof(Proof proof) override {
    const trusted::Conclusion conclusion = trusted::check_proof(*premises_, proof);
    if (!conclusion.fault.empty()) throw std::logic_error("a bound has a wrong proof: " + conclusion.fault);
    if (result_.proof && trusted::is_at_most(conclusion.least_ratio, proved_)) return;
    proved_ = conclusion.least_ratio;
    result_.proof = std::move(proof);
  }

  void take_code(parts::MixedCode found) override {
    require_solution(statement_, found.code, premises_->limit_check());
    offer(std::move(found));
  }

  /// For a code that is verified.
  void offer(parts::MixedCode found) {
    const trusted::Ratio ratio = trusted::ratio_of(statement_, found.code.dims());
    if (trusted::is_at_most(achieved_, ratio)) return;
    achieved_ = ratio;
    result_.code = std::move(found.code);
    result_.mixture = std::move(found.mixture);
  }

  void save(SavedSides& saved) const override {
    if (result_.proof) saved.proofs.push_back(*result_.proof);
    if (result_.code) saved.codes.push_back(saved_code({*result_.code, result_.mixture}));
  }

  [[nodiscard]] std::optional<SavedSides> migrated(const RunControl& control) const override {
    return released_ratio(control);
  }

  std::unique_ptr<Method> flat_search() {
    FlatSearch::Asker asker{
        [this](const FlatSearch& /*search*/) { return flat_targets(); },
        [this](const FlatTarget& target) {
          return !have_met() && !trusted::is_at_most(achieved_, trusted::ratio_of(statement_, target.dims));
        },
        [this](const FlatTarget& /*target*/, Arrangement code) { offer({std::move(code)}); }};
    return std::make_unique<FlatSearch>(std::move(asker), statement_, control_);
  }

  std::unique_ptr<Method> mixture_search() {
    MixtureSearch::Asker asker{
        [this] {
          return std::vector<MixtureSearch::Aim>{
              {{}, {0}, proved_.value_or(0).get_d(), achieved_.value_or(1000).get_d()}};
        },
        [this](IntegerVector sizes) {
          for (const int i : statement_.all())
            sizes.push_back(i < statement_.messages() ? 1 : statement_.capacity(i));
          return parts::with_one_rate(statement_, sizes);
        },
        [this](parts::MixedCode found) { offer(std::move(found)); }};
    return std::make_unique<MixtureSearch>(std::move(asker), settings_.fields, control_);
  }

  /// A code that meets the bound exactly leaves no slack in any step of the proof.
  [[nodiscard]] std::vector<Constraint> tight_steps() const {
    std::vector<Constraint> equalities;
    if (!result_.proof) return equalities;
    for (const ProofStep& step : result_.proof->steps) {
      if (step.rule != Rule::kGiven && step.auxiliaries.empty())
        equalities.push_back({step.inequality(statement_.size()).terms, 0, 0});
    }
    return equalities;
  }

  /// For each message size up to one that grows with the round: the smallest edges that the bound allows,
  /// and the largest that would be an improvement.
  [[nodiscard]] std::vector<FlatTarget> flat_targets() const {
    std::vector<FlatTarget> targets;
    if (!proved_) return targets;
    const int exact_size = static_cast<int>(std::min<mpz_class>(proved_->get_den(), kMaxRank).get_si());
    for (int size = 1; size <= std::min(kMaxRank, std::max(2 + (round() / 2), exact_size)); ++size) {
      const auto ceiling = [&](const mpq_class& ratio) {
        return static_cast<int>(
            std::min<mpz_class>(((ratio.get_num() * size) + ratio.get_den() - 1) / ratio.get_den(),
                                kMaxRank + 1)
                .get_si());
      };
      const int least = ceiling(*proved_);
      const int most = achieved_ ? ceiling(*achieved_) - 1 : least + round();
      if (least > most) continue;
      for (const int edges : std::set{least, most}) {
        std::vector<int> dims(statement_.size(), size);
        for (int i = statement_.messages(); i < statement_.size(); ++i)
          dims[i] = edges * statement_.capacity(i);
        for (const int field : settings_.fields)
          targets.push_back(
              {field, dims, *proved_ * size == edges ? tight_steps() : std::vector<Constraint>()});
      }
    }
    // Those that would close the gap come first.
    std::ranges::stable_partition(targets, [](const FlatTarget& target) { return !target.implied.empty(); });
    return targets;
  }

  const Statement& statement_;
  const TwoSidedSettings& settings_;
  const RunControl& control_;
  std::unique_ptr<trusted::Premises> premises_;
  trusted::Ratio proved_ = trusted::least_ratio_of_kind(statement_);
  trusted::Ratio achieved_;
  bool is_converse_whole_ = false;
  RatioResult result_;
};

}  // namespace

RatioResult best_ratio(const Statement& statement, const TwoSidedSettings& settings,
                       const RunControl& control) {
  return RatioSides(statement, settings, control).run();
}

}  // namespace clrp
