#include "search/questions/region/region_methods.h"

#include "core/problem/code_check.h"
#include "core/trusted/region_claims.h"
#include "search/methods/bounds/prover.h"
#include "search/methods/direct/direct.h"
#include "search/questions/region/cone.h"
#include "search/questions/region/ray_tester.h"

namespace clrp {
namespace {

class RayCutting final : public Method {
 public:
  RayCutting(Sandwich& sandwich, const trusted::Premises& premises, Rule strongest, const RunControl& control)
      : sandwich_(sandwich), premises_(premises), strongest_(strongest), control_(control) {}

  Work advance(Work credit) override {
    Work spent = 0;
    const Stop stop = run_until_stopped([&] {
      if (!tester_)
        tester_ = std::make_unique<RayTester>(premises_, sandwich_.disposal(), strongest_, control_);
      // The first ray has no basis to start from.
      if (tested_ == 0 && credit < bounds::expected_work_on(tester_->columns()) / 4) return;
      while (spent < credit && !sandwich_.is_outer_complete()) test_next(spent);
    });
    is_too_large_ = stop == Stop::kProgramTooLarge;
    if (stop != Stop::kNone && !is_too_large_) throw Stopped{stop};
    return spent;
  }

  [[nodiscard]] bool is_exhausted() const override { return is_too_large_ || sandwich_.is_outer_complete(); }
  [[nodiscard]] Bytes saved() const override { return encode(sandwich_.within_bound()); }
  void restore(std::string_view saved) override {
    for (const IntegerVector& ray : decode<std::vector<IntegerVector>>(saved))
      sandwich_.add_within_bound(ray);
  }

 private:
  /// The rays go round in order, since neighbours in it have similar bases.
  void test_next(Work& spent) {
    const std::vector<IntegerVector>& rays = sandwich_.open_rays();
    const auto is_new = [&](const IntegerVector& ray) { return !sandwich_.within_bound().contains(ray); };
    const auto later = std::find_if(std::ranges::upper_bound(rays, last_), rays.end(), is_new);
    last_ = later != rays.end() ? *later : *std::ranges::find_if(rays, is_new);
    control_.show([&] { return Status{"outer bound", "rays", tested_}; });
    if (std::optional<Proof> proof = tester_->cut_off(last_, spent)) {
      sandwich_.add_proof(std::move(*proof));
    } else {
      sandwich_.add_within_bound(last_);
    }
    ++tested_;
    spent += sandwich_.take_work();
  }

  Sandwich& sandwich_;
  const trusted::Premises& premises_;
  Rule strongest_;
  const RunControl& control_;
  std::unique_ptr<RayTester> tester_;
  IntegerVector last_;
  std::uint64_t tested_ = 0;
  bool is_too_large_ = false;
};

class FacetProving final : public Method {
 public:
  FacetProving(Sandwich& sandwich, const Statement& statement, bool codes_are_final,
               const RunControl& control)
      : sandwich_(sandwich), statement_(statement), codes_are_final_(codes_are_final), control_(control) {}

  Work advance(Work credit) override {
    Work left = credit;
    // A facet that new codes still move is seldom a true one.
    const std::vector<IntegerVector>& facets = sandwich_.inner_inequalities();
    const std::set<IntegerVector> before = std::exchange(last_seen_, {facets.begin(), facets.end()});
    has_tried_all_ = true;
    for (const IntegerVector& facet : last_seen_) {
      if (!is_worth_proving(facet)) continue;
      if (!before.contains(facet) || left <= 0 || !work_on(facet, left)) has_tried_all_ = false;
    }
    return credit - left;
  }

  [[nodiscard]] bool is_exhausted() const override {
    return (codes_are_final_ && has_tried_all_) || sandwich_.is_outer_complete();
  }
  [[nodiscard]] Bytes saved() const override { return encode(failed_); }
  void restore(std::string_view saved) override { failed_ = decode<std::set<IntegerVector>>(saved); }

 private:
  [[nodiscard]] bool is_worth_proving(const IntegerVector& facet) const {
    const auto obeys = [&](const IntegerVector& ray) { return satisfies({&facet, 1}, ray); };
    return !failed_.contains(facet) && !std::ranges::all_of(sandwich_.open_rays(), obeys) &&
           std::ranges::all_of(sandwich_.within_bound(), obeys);
  }

  /// Returns whether it is settled. One that needs more credit is taken up again before any other.
  bool work_on(const IntegerVector& facet, Work& credit) {
    if (prover_ && facet != in_hand_ && last_seen_.contains(in_hand_) && is_worth_proving(in_hand_))
      return false;
    const std::optional<Inequality> claim = trusted::claim_of_facet(sandwich_.disposal(), facet);
    if (claim && (!prover_ || facet != in_hand_)) {
      in_hand_ = facet;
      prover_ =
          bounds::Prover::of_claim(trusted::premises_of_facet(statement_, *claim, control_.limit_check()),
                                   *claim, Rule::kShannon, control_);
    }
    std::optional<Proof> proof = claim ? prover_->improve(credit) : std::nullopt;
    if (claim && !proof && !prover_->attempt().is_exhausted()) return false;
    prover_.reset();
    if (proof) sandwich_.add_proof(std::move(*proof));
    if (is_worth_proving(facet)) failed_.insert(facet);
    credit -= sandwich_.take_work();
    return true;
  }

  Sandwich& sandwich_;
  const Statement& statement_;
  bool codes_are_final_;
  const RunControl& control_;
  std::set<IntegerVector> last_seen_;
  std::set<IntegerVector> failed_;
  IntegerVector in_hand_;
  std::unique_ptr<bounds::Prover> prover_;
  bool has_tried_all_ = false;
};

class SmallCodeSearch final : public Method {
 public:
  SmallCodeSearch(Sandwich& sandwich, const Statement& statement, const Field& field,
                  const RunControl& control)
      : sandwich_(sandwich),
        statement_(statement),
        field_(field),
        control_(control),
        dims_(statement.size()) {}

  Work advance(Work credit) override {
    constexpr Work kWorkToSkip = 1000;
    Work spent = 0;
    for (const LimitCheck check = control_.limit_check(); spent < credit && !is_exhausted();
         spent += kWorkToSkip) {
      check(64);
      step();
      if (std::ranges::max(dims_) == largest_ && sandwich_.is_in_gap({dims_.begin(), dims_.end()}))
        spent += search();
    }
    return spent;
  }

  [[nodiscard]] bool is_exhausted() const override {
    return largest_ > max_rank(field_.order()) || sandwich_.open_rays().empty();
  }
  [[nodiscard]] Bytes saved() const override { return encode(largest_, dims_); }
  void restore(std::string_view saved) override {
    std::tie(largest_, dims_) = decode<std::pair<int, std::vector<int>>>(saved);
  }

 private:
  /// The messages change fastest, so small edges come first.
  void step() {
    for (int& dim : dims_) {
      if (++dim <= largest_) return;
      dim = 0;
    }
    ++largest_;
  }

  Work search() {
    constexpr Work kBudget = 2e6;
    constexpr Work kWorkToSetUp = 3e4;
    control_.show([&] { return Status{"small codes", "tries", tries_}; });
    ++tries_;
    WorkMeter meter(nullptr, kBudget);
    try {
      const Problem problem = make_problem(statement_, field_, {.dims = dims_}, control_.limit_check());
      if (const SolveResult result = solve_direct(problem, control_.aside().metered(meter)); result.code)
        sandwich_.add_code(*result.code);
    } catch (const RankLimitError&) {  // NOLINT(bugprone-empty-catch): it is no small code
    }
    control_.throw_if_stopped();
    return kWorkToSetUp + meter.total() + sandwich_.take_work();
  }

  Sandwich& sandwich_;
  const Statement& statement_;
  const Field& field_;
  const RunControl& control_;
  int largest_ = 1;
  std::vector<int> dims_;
  std::uint64_t tries_ = 0;
};

}  // namespace

std::unique_ptr<Method> ray_cutting(Sandwich& sandwich, const trusted::Premises& premises, Rule strongest,
                                    const RunControl& control) {
  return std::make_unique<RayCutting>(sandwich, premises, strongest, control);
}

std::unique_ptr<Method> facet_proving(Sandwich& sandwich, const Statement& statement, bool codes_are_final,
                                      const RunControl& control) {
  return std::make_unique<FacetProving>(sandwich, statement, codes_are_final, control);
}

std::unique_ptr<Method> small_code_search(Sandwich& sandwich, const Statement& statement, const Field& field,
                                          const RunControl& control) {
  return std::make_unique<SmallCodeSearch>(sandwich, statement, field, control);
}

}  // namespace clrp
