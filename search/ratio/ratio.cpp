#include "search/ratio/ratio.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "search/bounds/bounds.h"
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
        premises_(bounds::Premises::for_ratio(statement)),
        rate_search_(statement, control) {}

  RatioResult run() && {
    for (const int field : fields_) {
      if (std::optional<Arrangement> code = standard_code(statement_, Field::of(field)))
        offer(std::move(*code));
    }
    result_.stop = run_until_stopped([&] { search(); });
    if (is_closed()) result_.stop = Stop::kNone;
    result_.proved = reported_ratio(statement_, proved_);
    result_.achieved = reported_ratio(statement_, achieved_);
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool is_closed() const { return proved_ == achieved_; }

  void offer(Arrangement code) {
    const std::optional<mpq_class> ratio = ratio_of(statement_, code);
    if (!ratio || (achieved_ && *achieved_ <= *ratio)) return;
    achieved_ = ratio;
    result_.code = std::move(code);
  }

  /// Half of the time that is left, so that a slow program cannot starve the search for codes.
  void raise_bound(Rule strongest) {
    RunControl share = control_;
    control_.announce("linear program");
    if (share.deadline) share.deadline = Clock::now() + ((*share.deadline - Clock::now()) / 2);
    std::ignore = run_until_stopped([&] {
      bounds::bound_ratio(premises_, strongest, share, [&](const mpq_class& bound, Proof proof) {
        if (bound > proved_) {
          proved_ = bound;
          result_.proof = std::move(proof);
        }
        return !is_closed();
      });
      if (achieved_ || result_.proof) return;
      // With no optimum, there may be no code at all. The ratio then plays no part in the contradiction.
      result_.proof = bounds::refute(premises_.without_ratio(), strongest, share);
      if (result_.proof) proved_.reset();
    });
  }

  void search() {
    raise_bound(Rule::kIngleton);
    for (int round = 0; !is_closed(); ++round) {
      if (round == kRoundsBeforeCommonInformation) raise_bound(Rule::kCommonInformation);
      const std::vector<RateTarget> targets = targets_for(round);
      const Heading heading(control_.progress,
                            fmt::format("proved {}, achieved {}", reported_ratio(statement_, proved_),
                                        reported_ratio(statement_, achieved_)));
      if (targets.empty() && round > kMaxRank) throw Stopped{Stop::kRankLimit};
      rate_search_.try_each(
          targets, {[&](const RateTarget& target) {
                      return !achieved_ || mpq_class(target.dims.back()) < *achieved_ * target.dims.front();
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
        std::vector<int> dims(statement_.size(), edges);
        std::fill_n(dims.begin(), statement_.messages(), size);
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
  bounds::Premises premises_;
  RateSearch rate_search_;
  /// Nothing stands for infinity.
  std::optional<mpq_class> proved_ = 0;
  std::optional<mpq_class> achieved_;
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

std::optional<mpq_class> ratio_of(const Statement& statement, const Arrangement& code) {
  int largest = 0;
  for (int i = 0; i < code.size(); ++i) {
    if (i < statement.messages() && (code[i].dim() == 0 || code[i].dim() != code[0].dim()))
      return std::nullopt;
    if (i >= statement.messages()) largest = std::max(largest, code[i].dim());
  }
  return mpq_class(mpq_class(largest) / code[0].dim());
}

std::string reported_ratio(const Statement& statement, const std::optional<mpq_class>& ratio) {
  if (statement.kind != Kind::kNetwork) return ratio ? ratio->get_str() : "inf";
  if (!ratio) return "0";
  return *ratio == 0 ? "inf" : mpq_class(1 / *ratio).get_str();
}

}  // namespace clrp
