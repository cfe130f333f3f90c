#include "search/questions/ratio/ratio.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "core/trusted/proof_checker.h"
#include "core/trusted/ratio_bounds.h"
#include "search/methods/bounds/bounds.h"
#include "search/methods/bounds/converse.h"
#include "search/methods/bounds/cuts.h"
#include "search/methods/parts/part_search.h"
#include "search/questions/two_sided/flat_search.h"
#include "search/questions/two_sided/plain_codes.h"
#include "search/questions/two_sided/rounds.h"

namespace clrp {
namespace {

using Methods = TwoSidedSettings::Methods;

class RatioSearch {
 public:
  RatioSearch(const Statement& statement, const TwoSidedSettings& settings, const RunControl& control)
      : statement_(statement),
        settings_(settings),
        control_(control),
        note_("ratio", control),
        rate_search_(statement, control) {}

  RatioResult run() && {
    result_.stop = run_until_stopped([&] {
      take_trivial_bounds();
      if (const std::optional<Bytes> saved = note_.recall()) restore(*saved);
      search();
    });
    if (result_.stop != Stop::kNone) {
      std::ignore = run_until_stopped([&] { build_mixture(control_.with_grace()); });
      if (round_ > 0 || parts_) remember();
    }
    if (const trusted::Ratio counted = trusted::ratio_by_counting(statement_);
        !trusted::is_at_most(achieved_, counted)) {
      achieved_ = counted;
      result_.code.reset();
      result_.mixture = {};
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
    premises_ = std::make_unique<trusted::Premises>(trusted::Premises::for_ratio(statement_, check));
    if (std::optional<Proof> proof = bounds::bound_ratio_by_cut(statement_, check)) offer(std::move(*proof));
    for (const int field : settings_.fields) {
      if (std::optional<Arrangement> code = standard_code(statement_, Field::of(field), check))
        offer(std::move(*code));
    }
    premises_->set_limit_check(control_.limit_check());
  }

  void offer(Proof proof) {
    const trusted::Conclusion conclusion = trusted::check_proof(*premises_, proof);
    if (!conclusion.fault.empty()) throw std::logic_error("a bound has a wrong proof: " + conclusion.fault);
    if (result_.proof && trusted::is_at_most(conclusion.least_ratio, proved_)) return;
    proved_ = conclusion.least_ratio;
    result_.proof = std::move(proof);
  }

  void offer(Arrangement code, Mixture mixture = {}) {
    const trusted::Ratio ratio = trusted::ratio_of(statement_, code.dims());
    if (trusted::is_at_most(achieved_, ratio)) return;
    achieved_ = ratio;
    result_.code = std::move(code);
    result_.mixture = std::move(mixture);
  }

  void search() {
    if (is_closed()) return;
    bounds::Converse converse(*premises_, {.strongest = settings_.strongest}, control_);
    bounds::Converse::Attempt attempt(proved_.value_or(0).get_d());
    if (settings_.methods == Methods::kBounds) {
      raise_bound(converse, attempt, bounds::kEndlessWork);
      if (!attempt.was_whole() && !is_closed()) throw Stopped{Stop::kProgramTooLarge};
      return;
    }
    for (; !is_closed(); ++round_) {
      const Heading heading(control_.progress,
                            fmt::format("proved {}, achieved {}", reported(proved_), reported(achieved_)));
      const double work = work_of_round(round_);
      raise_bound(converse, attempt, work);
      if (!is_closed() && settings_.uses(Methods::kDirect)) search_flat(work / (round_ < 3 ? 1 : 4));
      if (!is_closed() && settings_.uses(Methods::kParts)) search_parts(2 * work);
      remember();
      control_.throw_if_stopped();
    }
  }

  void raise_bound(bounds::Converse& converse, bounds::Converse::Attempt& attempt, double work) {
    if (attempt.is_exhausted()) return;
    attempt.allow(work);
    while (!is_closed()) {
      std::optional<Proof> proof = converse.improve(attempt);
      if (!proof) break;
      offer(std::move(*proof));
    }
    if (achieved_ || !attempt.is_exhausted() || attempt.was_whole()) return;
    // With no optimum, there may be no code at all. The ratio then plays no part in the contradiction.
    std::ignore = run_until_stopped([&] {
      if (std::optional<Proof> proof =
              bounds::refute(premises_->without_ratio(), settings_.strongest, control_))
        offer(std::move(*proof));
    });
  }

  void search_flat(double work) {
    rate_search_.try_some(
        flat_targets(), work,
        {[&](const RateTarget& target) {
           return !is_closed() && !trusted::is_at_most(achieved_, trusted::ratio_of(statement_, target.dims));
         },
         [&](const RateTarget& /*target*/, Arrangement code) { offer(std::move(code)); }});
  }

  parts::PartSearch& parts() {
    if (parts_) return *parts_;
    std::vector<std::int64_t> sizes;
    for (const int i : statement_.all())
      sizes.push_back(i < statement_.messages() ? 1 : statement_.capacity(i));
    return parts_.emplace(parts::with_one_rate(statement_, sizes), settings_.fields, control_);
  }

  void search_parts(double work) {
    const double proved = proved_.value_or(0).get_d();
    const double ratio = parts().approach({0}, proved, work);
    if (ratio < proved + 1e-4 || (parts().is_stalled() && round_ >= kRoundsBeforeOpenMixtures))
      build_mixture(control_);
  }

  void build_mixture(const RunControl& control) {
    if (!parts_) return;
    if (std::optional<parts::MixedCode> mixed =
            parts_->best_code({0}, achieved_.value_or(1000).get_d(), control))
      offer(std::move(mixed->code), std::move(mixed->mixture));
  }

  void remember() {
    note_.keep([&] {
      return encode(round_, result_.proof, result_.code ? encode_code(*result_.code) : Bytes(),
                    encode_mixture(result_.mixture), rate_search_.saved(),
                    parts_ ? parts_->saved() : Bytes());
    });
  }

  void restore(std::string_view saved) {
    std::optional<Proof> proof;
    Bytes code;
    Bytes mixture;
    Bytes flat;
    Bytes pool;
    Decoder(saved).get(round_, proof, code, mixture, flat, pool);
    rate_search_.restore(flat);
    if (!pool.empty()) parts().restore(pool);
    if (proof) offer(std::move(*proof));
    if (!code.empty())
      offer(restored_code(code, statement_, control_.limit_check()), decode_mixture(mixture));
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
  [[nodiscard]] std::vector<RateTarget> flat_targets() const {
    std::vector<RateTarget> targets;
    if (!proved_) return targets;
    const int exact_size = static_cast<int>(std::min<mpz_class>(proved_->get_den(), kMaxRank).get_si());
    for (int size = 1; size <= std::min(kMaxRank, std::max(2 + (round_ / 2), exact_size)); ++size) {
      const auto ceiling = [&](const mpq_class& ratio) {
        return static_cast<int>(
            std::min<mpz_class>(((ratio.get_num() * size) + ratio.get_den() - 1) / ratio.get_den(),
                                kMaxRank + 1)
                .get_si());
      };
      const int least = ceiling(*proved_);
      const int most = achieved_ ? ceiling(*achieved_) - 1 : least + round_;
      for (int edges = least; edges <= most; edges = edges == least ? std::max(most, least + 1) : most + 1) {
        std::vector<int> dims(statement_.size(), size);
        for (int i = statement_.messages(); i < statement_.size(); ++i)
          dims[i] = edges * statement_.capacity(i);
        for (const int field : settings_.fields)
          targets.push_back(
              {field, dims, *proved_ * size == edges ? tight_steps() : std::vector<Constraint>()});
      }
    }
    // Those that would close the gap come first.
    std::ranges::stable_partition(targets, [](const RateTarget& target) { return !target.implied.empty(); });
    return targets;
  }

  const Statement& statement_;
  const TwoSidedSettings& settings_;
  const RunControl& control_;
  Note note_;
  std::unique_ptr<trusted::Premises> premises_;
  RateSearch rate_search_;
  std::optional<parts::PartSearch> parts_;

  int round_ = 0;
  trusted::Ratio proved_ = 0;
  trusted::Ratio achieved_;
  RatioResult result_;
};

}  // namespace

RatioResult best_ratio(const Statement& statement, const TwoSidedSettings& settings,
                       const RunControl& control) {
  const Clock::time_point start = Clock::now();
  RatioResult result = RatioSearch(statement, settings, control).run();
  result.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
