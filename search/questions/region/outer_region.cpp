#include "search/questions/region/outer_region.h"

#include <fmt/format.h>

#include "search/methods/bounds/converse.h"
#include "search/methods/bounds/ingleton.h"
#include "search/methods/parts/direct_sum.h"
#include "search/questions/region/region.h"
#include "search/questions/region/region_methods.h"
#include "search/questions/two_sided/flat_search.h"
#include "search/questions/two_sided/mixture_search.h"
#include "search/questions/two_sided/plain_codes.h"
#include "search/questions/two_sided/released_notes.h"

namespace clrp {
namespace {

class RegionSides final : public Sides {
 public:
  /// With no field, it looks for no codes.
  RegionSides(const Statement& statement, const Field* field, Rule strongest, const RunControl& control)
      : statement_(statement),
        field_(field),
        strongest_(strongest),
        control_(control),
        premises_(trusted::Premises::scalable(statement, control.with_grace().limit_check())),
        sandwich_(statement, bounds::symmetries_of(premises_, control.with_grace()),
                  control.with_grace().limit_check()) {
    if (covers(strongest, Rule::kIngleton) && statement.size() > bounds::kMostIngletonVariables)
      throw InputError(
          fmt::format("the limit for Ingleton's bound is {} variables", bounds::kMostIngletonVariables));
  }

  [[nodiscard]] Sandwich& sandwich() { return sandwich_; }

  Stop run() {
    const Stop stop = bring_together(control_);
    return stop == Stop::kNone && !sandwich_.is_outer_complete() ? Stop::kProgramTooLarge : stop;
  }

 private:
  [[nodiscard]] bool have_met() const override { return sandwich_.open_rays().empty(); }
  [[nodiscard]] std::string gap() const override {
    return fmt::format("{} rays open", sandwich_.open_rays().size());
  }

  void begin(const LimitCheck& grace) override {
    sandwich_.set_limit_check(grace);
    if (field_ == nullptr) return;
    if (std::optional<Arrangement> code = plain_code(statement_, *field_, grace)) sandwich_.add_code(*code);
  }

  void obey(const LimitCheck& limits) override {
    premises_.set_limit_check(limits);
    sandwich_.set_limit_check(limits);
  }

  void add_methods(Scheduler& scheduler) override {
    scheduler.add(shares::kRegionConverse,
                  [this] { return ray_cutting(sandwich_, premises_, strongest_, control_); });
    scheduler.add(shares::kRegionFacets,
                  [this] { return facet_proving(sandwich_, statement_, field_ == nullptr, control_); });
    if (field_ == nullptr) return;
    scheduler.add(shares::kRegionFlatSearch, [this] { return flat_search(); });
    scheduler.add(shares::kRegionSmallCodes,
                  [this] { return small_code_search(sandwich_, statement_, *field_, control_); });
    scheduler.add(shares::kRegionParts, [this] { return mixture_search(); });
  }

  void take_proof(Proof proof) override { sandwich_.add_proof(std::move(proof)); }
  void take_code(parts::MixedCode found) override { sandwich_.add_code(found.code); }

  void save(SavedSides& saved) const override {
    for (const auto& [inequality, proof] : sandwich_.proofs()) saved.proofs.push_back(proof);
    for (const auto& [dims, code] : sandwich_.codes()) saved.codes.push_back(saved_code({code}));
  }

  [[nodiscard]] std::optional<SavedSides> migrated(const RunControl& control) const override {
    return released_region(statement_, control);
  }

  /// One of each orbit is enough, but any may be the easiest.
  [[nodiscard]] std::vector<IntegerVector> rays_to_reach() const {
    std::vector<IntegerVector> rays;
    std::ranges::set_intersection(sandwich_.open_rays(), sandwich_.within_bound(), std::back_inserter(rays));
    return rays;
  }

  [[nodiscard]] VariableSet exact_variables() const {
    return statement_.all() - sandwich_.disposal().may_grow;
  }

  std::unique_ptr<Method> flat_search() {
    const auto targets = [this](const FlatSearch& /*search*/) {
      std::vector<FlatTarget> multiples;
      for (int multiple = 1; multiple <= std::clamp(round() - 2, 1, kMaxRank); ++multiple) {
        for (const IntegerVector& ray : rays_to_reach()) {
          FlatTarget& target = multiples.emplace_back(FlatTarget{field_->order()});
          for (const std::int64_t rate : ray)
            target.dims.push_back(static_cast<int>(std::min<std::int64_t>(rate, kMaxRank + 1)) * multiple);
        }
      }
      return multiples;
    };
    FlatSearch::Asker asker{
        targets,
        [this](const FlatTarget& target) {
          return sandwich_.is_in_gap({target.dims.begin(), target.dims.end()});
        },
        [this](const FlatTarget& /*target*/, const Arrangement& code) { sandwich_.add_code(code); }};
    return std::make_unique<FlatSearch>(std::move(asker), statement_, control_, exact_variables());
  }

  std::unique_ptr<Method> mixture_search() {
    const auto aims = [this] {
      constexpr double kOnTheRay = 2e-4;
      std::vector<MixtureSearch::Aim> each;
      for (const IntegerVector& ray : rays_to_reach()) each.push_back({ray, {1}, 0, kOnTheRay});
      return each;
    };
    // A region has one field. An extension of a prime one gives a code over that, with more symbols.
    const auto found = [this](parts::MixedCode mixed) {
      if (&mixed.code.field() != field_ && field_->degree() == 1)
        mixed.code = parts::over_prime_field(mixed.code);
      if (&mixed.code.field() == field_) sandwich_.add_code(mixed.code);
    };
    MixtureSearch::Asker asker{
        aims,
        [this](const IntegerVector& ray) { return parts::with_one_rate(statement_, ray, exact_variables()); },
        found};
    return std::make_unique<MixtureSearch>(std::move(asker), std::vector{field_->order()}, control_);
  }

  const Statement& statement_;
  const Field* field_;
  Rule strongest_;
  const RunControl& control_;
  trusted::Premises premises_;
  Sandwich sandwich_;
};

/// For a class whose search was stopped: as many of its codes as the grace allows.
RegionResult codes_so_far(const DimensionSearch& search, const RegionResult& stopped, Sandwich& sandwich,
                          const RunControl& grace) {
  std::ignore = run_until_stopped([&] {
    for (const Dims& dims : search.achieved()) {
      if (sandwich.is_in_gap({dims.begin(), dims.end()}))
        sandwich.add_code_of_class(search.code_with(dims, grace));
    }
  });
  RegionResult result = sandwich.inner_side();
  result.stop = stopped.stop;
  result.stats = stopped.stats;
  return result;
}

}  // namespace

RegionResult compare_with_outer(const Question& question, Rule strongest, const RunControl& control,
                                Engine engine) {
  RegionResult result{.stats = {"direct"}};
  const Stop stop = run_until_stopped([&] {
    RegionSides sides(question.statement, nullptr, strongest, control);
    DimensionSearch search(question.problem, control);
    RegionResult codes = rate_region(search, sides.sandwich().disposal(), engine);
    const RunControl grace = control.with_grace();
    sides.sandwich().set_limit_check(grace.limit_check());
    if (codes.has_region) {
      sides.sandwich().add_achieved(codes.cone.rays);
    } else {
      codes = codes_so_far(search, codes, sides.sandwich(), grace);
    }
    if (const Stop late = sides.run(); codes.stop == Stop::kNone) codes.stop = late;
    codes.outer = sides.sandwich().outer_side(strongest);
    result = std::move(codes);
  });
  if (stop != Stop::kNone) result.stop = stop;
  return result;
}

RegionResult close_region(const Statement& statement, const Field& field, Rule strongest,
                          const RunControl& control) {
  if (statement.messages() == 0)
    throw InputError("only a network or an access structure can do without --max-dim");
  RegionResult result;
  const Stop stop = run_until_stopped([&] {
    RegionSides sides(statement, &field, strongest, control);
    const Stop late = sides.run();
    RegionResult codes = sides.sandwich().inner_side();
    codes.stop = late;
    codes.outer = sides.sandwich().outer_side(strongest);
    result = std::move(codes);
  });
  if (stop != Stop::kNone) result.stop = stop;
  result.stats.engine = "direct";
  return result;
}

}  // namespace clrp
