#include "core/trusted/claims.h"

#include <algorithm>
#include <cmath>

#include "clrp/error.h"
#include "core/base/conway.h"
#include "core/statement/disposal.h"
#include "core/trusted/curve_claims.h"
#include "core/trusted/double_description.h"
#include "core/trusted/mixture_claims.h"
#include "core/trusted/proof_checker.h"
#include "core/trusted/ratio_bounds.h"
#include "core/trusted/region_claims.h"
#include "core/trusted/rejection.h"
#include "core/trusted/weight_enumerator.h"

namespace clrp::trusted {
namespace {

mpz_class rates_product(const Claims::Rates& a, const Claims::Rates& b) {
  require(a.size() == b.size(), "its vectors differ in length");
  return product(exact_vector(a), exact_vector(b));
}

class ClaimChecker {
 public:
  ClaimChecker(const Statement& statement, const Claims& claims, const LimitCheck& check, Verdict& verdict)
      : statement_(statement), claims_(claims), check_(check), verdict_(verdict) {}

  void run() {
    require(claims_.variables.empty() || claims_.variables == statement_.names,
            "its variables are not the problem's");
    require_one_result();
    if (claims_.curve) {
      verdict_ = check_curve(statement_, claims_, *claims_.curve, check_);
    } else if (claims_.answer == "proved") {
      check_proved();
    } else if (claims_.answer == "refuted") {
      check_refuted();
    } else {
      check_answer();
    }
    for (const std::string& key : claims_.other_keys)
      verdict_.unchecked.push_back(std::string(1, '"').append(key).append(1, '"'));
  }

 private:
  /// Each kind of result has its own checks, so the keys of a second kind would pass unseen.
  void require_one_result() const {
    const bool is_about_claim = claims_.answer == "proved" || claims_.answer == "refuted";
    const bool has_fields = claims_.characteristics || !claims_.witnesses.empty();
    const bool has_other = claims_.lower || claims_.upper || claims_.quantity || claims_.region || has_fields;
    require(!claims_.curve || !(claims_.answer || claims_.code || claims_.proof || has_other),
            "it has a curve, and another result too");
    require(!is_about_claim || !has_other, "it answers a claim, and has another result too");
    require(claims_.further_proofs.empty() || claims_.answer == "proved",
            "it has further proofs, and does not say proved");
    require(claims_.code || !(claims_.dims || claims_.rank || claims_.rank_vector || claims_.mixture ||
                              claims_.generator_matrix || claims_.weight_enumerator),
            "it describes a code, and has none");
  }

  void check_proved() {
    require(!statement_.claims.empty(), "the problem has no claim");
    require(!claims_.code, "it says proved, and has a counterexample");
    std::vector<Proof> proofs = claims_.further_proofs;
    if (claims_.proof) proofs.insert(proofs.begin(), *claims_.proof);
    require(proofs.size() == statement_.claims.size(), "it says proved, and lacks a proof for each claim");
    for (std::size_t i = 0; i < proofs.size(); ++i) {
      const std::string fault = fault_in_proof_of(statement_, statement_.claims[i], proofs[i], check_);
      require(fault.empty(), fault);
    }
    verdict_.shown = Verdict::Shown::kClaim;
    verdict_.holds_for_all = std::ranges::all_of(proofs, &Proof::holds_for_all);
    require_scope(claims_.holds_for, verdict_.holds_for_all);
  }

  void check_refuted() {
    require(claims_.code && !claims_.proof, "it says refuted, and has no counterexample, or has a proof");
    const Code code = code_of(claims_.field.value_or(2), claims_.code.value_or(WrittenCode()));
    const auto fault = fault_in_counterexample(code, statement_, check_);
    require(!fault, fault.value_or(""));
    check_description(code);
    verdict_.shown = Verdict::Shown::kCounterexample;
  }

  void check_answer() {
    const bool has_bounds = claims_.lower || claims_.upper;
    const std::string answer = claims_.answer.value_or("unknown");
    require(answer == "yes" || answer == "no" || answer == "unknown", "its answer is not yes, no or unknown");
    require(answer != "yes" || claims_.code, "it says yes, and has no code");
    require(answer != "no" || (!claims_.code && !claims_.region && claims_.witnesses.empty()),
            "it says no, and has a code");
    require(answer != "no" || !has_bounds, "it says no, and has bounds on a ratio");

    const std::optional<Code> code =
        claims_.code ? std::optional(checked_code(*claims_.code, claims_.field.value_or(2))) : std::nullopt;
    if (code) check_description(*code);
    if (claims_.region) check_region(*claims_.region);
    check_characteristics();
    if (has_bounds) {
      check_bounds(code);
    } else if (claims_.proof) {
      check_no_by_proof(*claims_.proof);
    } else if (answer == "no") {
      check_no_without_proof();
    }
    if (claims_.holds_for && !has_bounds && answer != "no" && verdict_.shown != Verdict::Shown::kNoCode)
      verdict_.unchecked.emplace_back("\"holds_for\"");
  }

  Code checked_code(const WrittenCode& written, int order, bool has_ray = false) {
    Code code = code_of(order, written);
    // A listed class states its rank, which may be zero, and a region's code has its ray. Any other code with
    // no class must send something.
    ClassOptions options = claims_.options;
    if (claims_.rank && !options.rank) options.rank = Range{*claims_.rank, *claims_.rank};
    if (const auto fault = fault_in(code, statement_, options, check_)) throw Rejection{*fault};
    require(options.bounds_dimensions() || statement_.messages() == 0 || has_ray ||
                code.rank(VariableSet::first(statement_.messages())) > 0,
            "its messages are empty, so it sends nothing");
    verdict_.shown = Verdict::Shown::kCode;
    return code;
  }

  void check_description(const Code& code) {
    if (claims_.mixture) check_mixture(statement_, code, *claims_.mixture, verdict_);
    require(!claims_.dims || claims_.dims == code.dims(), "the code's dimensions are not its \"dims\"");
    require(!claims_.rank || claims_.rank == code.rank(statement_.all()),
            "the code's rank is not its \"rank\"");
    if (claims_.generator_matrix || claims_.weight_enumerator) check_linear_code(code);
    if (!claims_.rank_vector) return;
    require(code.size() <= kMaxDenseVariables &&
                std::ranges::equal(std::span<const int>(code.rank_vector(check_)).subspan(1),
                                   *claims_.rank_vector),
            "the code's ranks are not its \"rank_vector\"");
  }

  void check_linear_code(const Code& code) const {
    const BlockCode blocks = BlockCode::of_subspaces(code.field().order(), code.subspaces(), 1);
    require(!claims_.weight_enumerator ||
                claims_.weight_enumerator == weight_enumerator(blocks, HUGE_VAL, check_),
            "the code's weights are not its \"weight_enumerator\"");
    if (!claims_.generator_matrix) return;
    std::vector<Row> rows = code_of(code.field().order(), {*claims_.generator_matrix}).subspaces()[0];
    reduce_rows(code.field(), rows);
    require(rows == blocks.generator(), "its \"generator_matrix\" is not the code's");
  }

  void check_characteristics() {
    for (const Claims::Witness& witness : claims_.witnesses) {
      checked_code(witness.code, witness.field);
      verdict_.shown = Verdict::Shown::kWitnesses;
    }
    if (!claims_.characteristics) return;
    const auto& [has_zero, primes] = *claims_.characteristics;
    std::vector<int> orders;
    if (claims_.code || claims_.region) orders.push_back(claims_.field.value_or(2));
    for (const Claims::Witness& witness : claims_.witnesses) orders.push_back(witness.field);
    // With characteristic 0, the primes are those that are ruled out.
    for (const int order : orders) {
      require((std::ranges::count(primes, smallest_factor(order)) > 0) != has_zero,
              "it has a witness in a characteristic that it rules out");
    }
    if (claims_.proof) {
      require(!has_zero && primes.empty(), "it has characteristics, and a proof that there is no code");
    } else {
      verdict_.unchecked.emplace_back("the characteristics that have no witness");
    }
  }

  void check_no_by_proof(const Proof& proof) {
    require(!claims_.code && claims_.witnesses.empty(), "it has a code, and a proof that there is none");
    const Refutation refutation = check_refutation(statement_, claims_.options, proof, check_);
    require(refutation.fault.empty(), refutation.fault);
    verdict_.shown = Verdict::Shown::kNoCode;
    verdict_.holds_for_all = proof.holds_for_all() && refutation.ranks == RankValues::kReal;
    require_scope(claims_.holds_for, verdict_.holds_for_all);
    if (!claims_.reason || claims_.reason == "search") return;
    const bool rounds = claims_.reason == kRoundingKey;
    const auto claimed =
        std::ranges::find(kRuleKeys, rounds ? "shannon" : *claims_.reason) - kRuleKeys.begin();
    const auto used = static_cast<std::ptrdiff_t>(proof.strongest_rule());
    require(claimed < std::ssize(kRuleKeys) && covers(static_cast<Rule>(claimed), proof.strongest_rule()),
            "its reason is " + *claims_.reason + ", but its proof needs " + std::string(kRuleKeys[used]));
    require(claims_.reason != "shannon" || verdict_.holds_for_all,
            "its reason is shannon, but its proof also needs whole dimensions");
  }

  void check_no_without_proof() {
    const std::string reason = claims_.reason.value_or("search");
    require(reason == "search" || reason == "shannon" || reason == kRoundingKey,
            "its reason is " + reason + ", and it has no proof");
    verdict_.unchecked.emplace_back(reason == "search" ? "a no by search" : "a no by rank intervals");
  }

  void check_bounds(const std::optional<Code>& code) {
    const bool is_network = statement_.kind == Kind::kNetwork;
    // The premises of a wide access structure may be too many to list, and only a proof needs them.
    std::optional<Premises> premises;
    if (claims_.proof || statement_.kind != Kind::kSharing)
      premises = Premises::for_ratio(statement_, check_);
    require(!claims_.quantity || claims_.quantity == (is_network ? "capacity" : "information_ratio"),
            "its quantity is not this problem's");
    Ratio proved = least_ratio_of_kind(statement_);
    verdict_.holds_for_all = !claims_.proof || claims_.proof->holds_for_all();
    if (premises && claims_.proof) {
      const Conclusion conclusion = check_proof(*premises, *claims_.proof);
      require(conclusion.fault.empty(), conclusion.fault);
      require_scope(claims_.holds_for, claims_.proof->holds_for_all());
      if (is_at_most(proved, conclusion.least_ratio)) proved = conclusion.least_ratio;
    }
    Ratio achieved = ratio_by_counting(statement_);
    if (code && is_at_most(ratio_of(statement_, code->dims()), achieved))
      achieved = ratio_of(statement_, code->dims());

    // A network reports the inverse, so its two sides swap.
    const Ratio least = converted(statement_, is_network ? achieved : proved);
    const Ratio most = converted(statement_, is_network ? proved : achieved);
    const auto value = [](const std::string& text) {
      require(text == "inf" || parse_fraction(text), "its bound " + text + " is not a non-negative fraction");
      return parse_fraction(text);
    };
    require(is_at_most(value(claims_.lower.value_or("0")), least) &&
                is_at_most(most, value(claims_.upper.value_or("inf"))),
            "its evidence gives " + ratio_text(least) + " and " + ratio_text(most) +
                " as lower and upper, which is not what it claims");
    verdict_.shown = Verdict::Shown::kBounds;
  }

  void check_region(const Claims::Region& region) {
    const Disposal disposal = disposal_of(statement_);
    const auto require_rates = [&](const Claims::Rates& ray) {
      require(std::ssize(ray) == statement_.size() && std::ranges::min(ray) >= 0,
              "a ray is not a list of rates");
    };
    for (const Claims::RayCode& entry : region.codes) {
      const Code code = checked_code(entry.code, claims_.field.value_or(2), true);
      require_rates(entry.ray);
      require(entry.dims.empty() || entry.dims == code.dims(), "a code's dimensions are not its \"dims\"");
      require(disposal.reaches(code.dims(), entry.ray), "a code does not achieve its ray");
    }
    for (const Claims::Rates& ray : region.rays) {
      check_(region.inequalities.size() + region.codes.size());
      require_rates(ray);
      require(!disposal.needs_code(ray) || std::ranges::count(region.codes, ray, &Claims::RayCode::ray) > 0,
              "a ray has no code");
      for (const Claims::Rates& row : region.inequalities)
        require(rates_product(row, ray) >= 0, "a ray breaks an inequality");
      for (const Claims::Rates& row : region.equalities)
        require(rates_product(row, ray) == 0, "a ray breaks an equality");
    }
    verdict_.shown = region.outer ? Verdict::Shown::kRaysAndBound : Verdict::Shown::kRays;
    if (region.outer) verdict_.holds_for_all = check_outer_side(statement_, region, *region.outer, check_);
    if (region.outer && region.outer->is_complete && !region.outer->open_rays.empty())
      verdict_.unchecked.emplace_back("that the bound has no further facet");
    if (!region.outer || !region.outer->is_tight)
      verdict_.unchecked.emplace_back("that the rays fill the inequalities, and no code lies outside them");
  }

  const Statement& statement_;
  const Claims& claims_;
  const LimitCheck& check_;
  Verdict& verdict_;
};

}  // namespace

Verdict check_claims(const Statement& statement, const Claims& claims, const LimitCheck& check) {
  Verdict verdict;
  try {
    std::optional<Statement> multiple;
    if (claims.options.scale != 1) {
      multiple = scaled(statement, claims.options.scale);
    } else if (statement.matroid && claims.proof && !claims.proof->symmetries.empty()) {
      multiple = tabulated(statement, "a proof with symmetries");
    }
    ClaimChecker(multiple ? *multiple : statement, claims, check, verdict).run();
  } catch (const Rejection& rejection) {
    return {rejection.fault};
  }
  return verdict;
}

}  // namespace clrp::trusted
