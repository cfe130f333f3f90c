#include "search/ratio/ratio.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "core/trusted/proof_checker.h"
#include "core/trusted/ratio_bounds.h"
#include "search/bounds/bounds.h"
#include "search/bounds/cuts.h"
#include "search/ratio/rate_search.h"
#include "search/ratio/standard_codes.h"

namespace clrp {
namespace {

/// Common information takes seconds, so the codes get a few cheap rounds first.
constexpr int kRoundsBeforeCommonInformation = 3;

class RatioSearch {
 public:
  RatioSearch(const Statement& statement, const std::vector<int>& fields, const RunControl& control)
      : statement_(statement),
        fields_(fields),
        control_(control),

        rate_search_(statement, control) {}

  RatioResult run() && {
    result_.stop = run_until_stopped([&] {
      take_trivial_bounds();
      search();
    });
    if (const trusted::Ratio counted = trusted::ratio_by_counting(statement_);
        !trusted::is_at_most(achieved_, counted)) {
      achieved_ = counted;
      result_.code.reset();
    }
    if (is_closed()) result_.stop = Stop::kNone;
    result_.proved = reported(proved_);
    result_.achieved = reported(achieved_);
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_closed() const { return proved_ == achieved_; }

  [[nodiscard]] std::string reported(const trusted::Ratio& ratio) const {
    return trusted::ratio_text(trusted::converted(statement_, ratio));
  }

  /// These take moments, so they get a little time even if there is none left.
  void take_trivial_bounds() {
    const LimitCheck check = control_.with_grace().limit_check();
    const trusted::Premises premises = trusted::Premises::for_ratio(statement_, check);
    if (std::optional<Proof> proof = bounds::bound_ratio_by_cut(statement_, check)) {
      const trusted::Conclusion conclusion = trusted::check_proof(premises, *proof);
      if (!conclusion.fault.empty()) throw std::logic_error("a cut gave a wrong proof: " + conclusion.fault);
      proved_ = conclusion.least_ratio;
      result_.proof = std::move(proof);
    }
    for (const int field : fields_) {
      if (std::optional<Arrangement> code = standard_code(statement_, Field::of(field), check))
        offer(std::move(*code));
    }
  }

  void offer(Arrangement code) {
    const trusted::Ratio ratio = trusted::ratio_of(statement_, code.dims());
    if (trusted::is_at_most(achieved_, ratio)) return;
    achieved_ = ratio;
    result_.code = std::move(code);
  }

  /// Half of the time that is left, so that a slow program cannot starve the search for codes.
  void raise_bound(Rule strongest) {
    RunControl share = control_;
    control_.announce("linear program");
    if (share.deadline) share.deadline = Clock::now() + ((*share.deadline - Clock::now()) / 2);
    std::ignore = run_until_stopped([&] {
      if (is_closed() || statement_.size() > kMaxDenseVariables) return;
      const trusted::Premises premises = trusted::Premises::for_ratio(statement_, share.limit_check());
      bool has_optimum = false;
      bounds::bound_ratio(premises, strongest, share, [&](const mpq_class& bound, Proof proof) {
        has_optimum = true;
        if (bound > proved_) {
          proved_ = bound;
          result_.proof = std::move(proof);
        }
        return !is_closed();
      });
      if (achieved_ || has_optimum) return;
      // With no optimum, there may be no code at all. The ratio then plays no part in the contradiction.
      if (std::optional<Proof> proof = bounds::refute(premises.without_ratio(), strongest, share)) {
        result_.proof = std::move(proof);
        proved_.reset();
      }
    });
  }

  void search() {
    raise_bound(Rule::kIngleton);
    for (int round = 0; !is_closed(); ++round) {
      if (round == kRoundsBeforeCommonInformation) raise_bound(Rule::kCommonInformation);
      const std::vector<RateTarget> targets = targets_for(round);
      const Heading heading(control_.progress,
                            fmt::format("proved {}, achieved {}", reported(proved_), reported(achieved_)));
      if (targets.empty() && round > kMaxRank) throw Stopped{Stop::kRankLimit};
      rate_search_.try_each(
          targets, {[&](const RateTarget& target) {
                      return !trusted::is_at_most(achieved_, trusted::ratio_of(statement_, target.dims));
                    },
                    [&](const RateTarget& /*target*/, Arrangement code) { offer(std::move(code)); }});
    }
  }

  /// A code that meets the bound exactly leaves no slack in any step of the proof.
  [[nodiscard]] std::vector<Constraint> tight_steps() const {
    std::vector<Constraint> equalities;
    if (!result_.proof) return equalities;
    for (const ProofStep& step : result_.proof->steps) {
      if (step.rule != Rule::kGiven && !step.common)
        equalities.push_back({step.inequality(statement_.size()).terms, 0, 0});
    }
    return equalities;
  }

  /// For each message size up to one that grows with the round: the smallest edges that the bound allows,
  /// and the largest that would be an improvement.
  [[nodiscard]] std::vector<RateTarget> targets_for(int round) const {
    std::vector<RateTarget> targets;
    if (!proved_) return targets;
    const int exact_size = static_cast<int>(std::min<mpz_class>(proved_->get_den(), kMaxRank).get_si());
    for (int size = 1; size <= std::min(kMaxRank, std::max(2 + round, exact_size)); ++size) {
      const auto ceiling = [&](const mpq_class& ratio) {
        return static_cast<int>(
            std::min<mpz_class>(((ratio.get_num() * size) + ratio.get_den() - 1) / ratio.get_den(),
                                kMaxRank + 1)
                .get_si());
      };
      const int least = ceiling(*proved_);
      const int most = achieved_ ? ceiling(*achieved_) - 1 : least + round;
      for (int edges = least; edges <= most; edges = edges == least ? std::max(most, least + 1) : most + 1) {
        std::vector<int> dims(statement_.size(), size);
        for (int i = statement_.messages(); i < statement_.size(); ++i)
          dims[i] = edges * statement_.capacity(i);
        for (const int field : fields_) {
          RateTarget target{field, dims,
                            *proved_ * size == edges ? tight_steps() : std::vector<Constraint>()};
          if (rate_search_.is_open(target)) targets.push_back(std::move(target));
        }
      }
    }
    return targets;
  }

  const Statement& statement_;
  const std::vector<int>& fields_;
  const RunControl& control_;
  RateSearch rate_search_;
  trusted::Ratio proved_ = 0;
  trusted::Ratio achieved_;
  RatioResult result_;
};

}  // namespace

RatioResult best_ratio(const Statement& statement, const std::vector<int>& fields,
                       const RunControl& control) {
  const Clock::time_point start = Clock::now();
  RatioResult result = RatioSearch(statement, fields, control).run();
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
