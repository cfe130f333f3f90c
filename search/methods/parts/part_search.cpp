#include "search/methods/parts/part_search.h"

#include <fmt/format.h>

#include <cmath>

#include "core/algebra/coordinates.h"
#include "core/trusted/curve_claims.h"
#include "search/methods/parts/direct_sum.h"
#include "search/methods/parts/pricing_job.h"

namespace clrp::parts {
namespace {

constexpr std::size_t kMostConditions = 4000;
constexpr int kMostOrbits = 600;
constexpr int kLevelOfStall = 3;
constexpr int kHighestLevel = 7;
constexpr double kShortfallTolerance = 2e-5;
/// The other fields wait until the first has stalled, and then share this.
constexpr double kShareOfOtherFields = 0.4;

}  // namespace

PartSearch::PartSearch(Statement statement, const std::vector<int>& fields, const RunControl& control)
    : statement_(std::move(statement)), control_(&control) {
  if (statement_.authorized.size() + statement_.arrows.size() > kMostConditions) return;
  PartModel plain = part_model(statement_, control.limit_check());
  if (plain.conditions.size() + (plain.shape.deficit.size() / 2) > kMostConditions) return;
  const SymmetricModel& model = model_.emplace(std::move(plain), control);
  if (model.orbit_count > kMostOrbits) return;
  for (const int order : fields)
    add_additive_schemes(searches_.emplace_back(FieldSearch{&Field::of(order), PartPool(model)}));
}

void PartSearch::add_additive_schemes(FieldSearch& search) const {
  if (!model_ || !model_->has_leak) return;
  for (const VariableSet parties : statement_.authorized) {
    if (parties.size() > max_rank(search.field->order())) continue;
    std::vector<Matrix> bases(statement_.size());
    for (int column = 0; const int variable : parties.without(parties.lowest()).with(0))
      bases[variable].emplace_back(parties.size())[column++] = 1;
    bases[parties.lowest()] = {Vector(parties.size(), 1)};
    search.pool.add(in_standard_basis(Arrangement::spanned_by(*search.field, bases)));
  }
}

std::vector<Pricing> PartSearch::runs_for(const FieldSearch& search, const Effort& effort,
                                          const std::vector<double>& prices) {
  if (!model_) return {};
  const auto pricing_at = [&](const std::vector<double>& by_orbit) {
    std::map<VariableSet, double> weights;
    double cost = 0;
    for (std::size_t i = 0; const Inequality& condition : model_->conditions) {
      const double price = by_orbit[model_->orbits[i++]];
      if (price < 1e-5) continue;
      for (const Term& term : condition.terms)
        weights[term.set] += price * static_cast<double>(term.coefficient);
      for (int k = 0; k < model_->rate_count; ++k)
        cost += price * static_cast<double>(std::abs(condition.rates[k]));
    }
    return pricing_of(model_->shape, weights,
                      std::max(cost, 0.1) / std::max(1, statement_.size() - statement_.messages()));
  };
  const std::array<Pricing, 2> kinds{pricing_at(prices), pricing_at(effort.steady_prices)};
  // A long search has more runs at once, for more threads and processes. Their number must not depend on
  // those.
  const double work_of_run = std::ldexp(1e6, effort.level);
  std::vector<Pricing> runs(
      static_cast<std::size_t>(std::clamp(effort.credit / (64 * work_of_run), 4.0, 1024.0)));
  for (Pricing& run : runs) {
    run = kinds[runs_ % 2];
    run.field = search.field->order();
    run.level = effort.level;
    run.seed = ++runs_;
  }
  return runs;
}

void PartSearch::advance(FieldSearch& search, const trusted::Point& target, double enough) {
  Effort& effort = search.efforts[target];
  PartPool::Prices priced;
  for (bool has_new_part = true; model_ && (has_new_part || effort.credit > 0);) {
    if (std::exchange(has_new_part, false)) {
      priced = search.pool.prices_for(target, *control_);
      effort.credit -= priced.work;
      effort.shortfall = priced.shortfall;
      if (effort.steady_prices.empty()) effort.steady_prices = priced.prices;
    }
    if (effort.shortfall < enough + kShortfallTolerance || effort.credit <= 0) return;
    control_->show([&] { return Status{fmt::format("parts over {}", search.field->name()), "runs", runs_}; });
    for (std::size_t i = 0; i < priced.prices.size(); ++i)
      effort.steady_prices[i] += 0.4 * (priced.prices[i] - effort.steady_prices[i]);
    Annealed annealed = anneal_each(model_->shape, runs_for(search, effort, priced.prices), *control_);
    effort.credit -=
        annealed.work + (300.0 * static_cast<double>(annealed.parts.size() * model_->conditions.size()));
    int added = 0;
    for (Arrangement& part : annealed.parts) added += search.pool.add(std::move(part), priced.prices) ? 1 : 0;
    has_new_part = added > 0;
    if (added == 0) effort.level = effort.level == kHighestLevel ? kLevelOfStall + 1 : effort.level + 1;
    if (added > 2) effort.level = std::max(effort.level - 1, 0);
  }
}

double PartSearch::approach(const trusted::Point& target, double enough, Work credit, Work& spent) {
  double shortfall = 1e9;
  is_stalled_ = false;
  for (FieldSearch& search : searches_) {
    Effort& effort = search.efforts[target];
    const bool is_first = &search == &searches_.front();
    effort.credit +=
        is_first ? credit : credit * kShareOfOtherFields / static_cast<double>(searches_.size() - 1);
    const Work before = effort.credit;
    advance(search, target, enough);
    spent += before - effort.credit;
    effort.credit = std::min(effort.credit, 0.0);
    shortfall = std::min(shortfall, effort.shortfall);
    if (is_first) is_stalled_ = effort.level >= kLevelOfStall;
    if (shortfall < enough + kShortfallTolerance || !is_stalled_) break;
  }
  return shortfall;
}

bool PartSearch::is_stalled() const { return is_stalled_; }

std::optional<MixedCode> PartSearch::best_code(const trusted::Point& target, double to_beat,
                                               const RunControl& control) {
  FieldSearch* best = nullptr;
  for (FieldSearch& search : searches_) {
    const double shortfall = search.efforts[target].shortfall;
    if (shortfall < to_beat - kShortfallTolerance) std::tie(best, to_beat) = std::pair(&search, shortfall);
  }
  if (best == nullptr || !model_ || to_beat > best->efforts[target].built - kShortfallTolerance)
    return std::nullopt;
  control.announce("building the code");
  std::optional<MixedCode> code = code_of(*model_, *best, target, control);
  best->efforts[target].built = to_beat;
  return code;
}

std::optional<MixedCode> PartSearch::code_of(const SymmetricModel& model, const FieldSearch& search,
                                             const trusted::Point& target, const RunControl& control) const {
  const LimitCheck check = control.limit_check();
  std::optional<Shares> shares = search.pool.best_shares(target, control);
  if (!shares) return std::nullopt;
  std::optional<WholeMixture> whole = whole_mixture(model, *shares, control);
  if (!whole) return std::nullopt;
  std::optional<Arrangement> sum = repaired_sum(model, *whole, *search.field, check);
  if (!sum) return std::nullopt;
  Arrangement code = in_standard_basis(*sum);
  const trusted::Code plain(code.field().order(), trusted::written(code.bases()));
  if (const auto fault = trusted::fault_at_rates(plain, statement_, whole->rates, whole->scale, check))
    throw std::logic_error("a mixture of parts gave a wrong code: " + *fault);
  return MixedCode{std::move(code), std::move(whole->mixture), whole->scale, std::move(whole->rates)};
}

Bytes PartSearch::saved() const {
  std::vector<Bytes> parts;
  for (const FieldSearch& search : searches_) {
    for (const Arrangement& part : search.pool.parts()) parts.push_back(encode_code(part));
  }
  return encode(runs_, parts);
}

void PartSearch::restore(std::string_view saved) {
  std::vector<Bytes> parts;
  Decoder(saved).get(runs_, parts);
  for (const Bytes& bytes : parts) {
    const Arrangement part = decode_code(bytes);
    Decoder::require(part.size() == statement_.size());
    for (FieldSearch& search : searches_) {
      if (search.field == &part.field()) search.pool.add(part);
    }
  }
}

}  // namespace clrp::parts
