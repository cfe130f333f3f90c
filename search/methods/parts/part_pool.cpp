#include "search/methods/parts/part_pool.h"

#include "search/machinery/lp/exact_solution.h"

namespace clrp::parts {
namespace {

/// The price of breaking a condition. With it there are prices even before there is a mixture.
constexpr int kHighestPrice = 200;
constexpr double kLeastValue = 1e-5;
constexpr int kMostIdlePrograms = 12;

double value_at(const lp::SparseRow& row, std::span<const double> prices) {
  double value = 0;
  for (const auto& [column, coefficient] : row) value -= static_cast<double>(coefficient) * prices[column];
  return value;
}

mpz_class denominator_of(const trusted::Point& point) {
  mpz_class denominator = 1;
  for (const mpq_class& entry : point) denominator = lcm(denominator, entry.get_den());
  return denominator;
}

}  // namespace

SymmetricModel::SymmetricModel(PartModel model, const RunControl& control)
    : PartModel(std::move(model)), orbits(conditions.size(), -1) {
  std::vector<Inequality> kept = conditions;
  // Any bound that no condition has will tell these from them.
  kept.push_back({shape.deficit, 1});
  kept.push_back({{{VariableSet::first(shape.messages), 1}}, 2});
  symmetries = symmetries_of(shape.size, {}, kept, control);
  for (std::size_t first = 0; first < conditions.size(); ++first) {
    if (orbits[first] >= 0) continue;
    walk_orbit(conditions[first], symmetries, &mapped, [&](const Inequality& condition) {
      int& orbit = orbits[std::ranges::lower_bound(conditions, condition) - conditions.begin()];
      return std::exchange(orbit, orbit_count) < 0;
    });
    ++orbit_count;
  }
}

std::vector<std::int64_t> SymmetricModel::values_of(const Arrangement& part) const {
  std::vector<std::int64_t> values;
  values.reserve(conditions.size());
  for (const Inequality& condition : conditions) {
    std::int64_t& value = values.emplace_back();
    for (const Term& term : condition.terms) value += term.coefficient * part.rank(term.set);
  }
  return values;
}

bool PartPool::add(Arrangement part, std::span<const double> prices) {
  lp::SparseRow row;
  for (std::size_t i = 0; const std::int64_t value : model_->values_of(part))
    row.push_back({model_->orbits[i++], -value});
  simplify(row);
  if (row.empty() || (!prices.empty() && value_at(row, prices) < kLeastValue)) return false;
  const auto [entry, is_new] = parts_.try_emplace(std::move(row), Entry{part});
  if (part.ambient() < entry->second.part.ambient()) entry->second.part = std::move(part);
  return is_new;
}

std::vector<Arrangement> PartPool::parts() const {
  std::vector<Arrangement> all;
  all.reserve(parts_.size());
  for (const auto& [row, entry] : parts_) all.push_back(entry.part);
  return all;
}

// The rows are the parts, then the unknowns, and then the highest prices. After the orbits' prices come the
// rates', which add up to at most 1.
lp::Program PartPool::program_for(const trusted::Point& target) const {
  const int orbits = model_->orbit_count;
  const mpz_class denominator = denominator_of(target);
  lp::SparseRow objective;
  std::vector<lp::SparseRow> unknowns(model_->unknowns());
  lp::SparseRow total;
  for (std::size_t i = 0; const Inequality& condition : model_->conditions) {
    const int orbit = model_->orbits[i++];
    objective.push_back({orbit, -condition.bound * denominator.get_si()});
    for (std::size_t k = 0; k < unknowns.size(); ++k) unknowns[k].push_back({orbit, -condition.rates[k]});
  }
  for (int k = 0; k < model_->rate_count; ++k) {
    objective.push_back({orbits + k, mpq_class(target[k] * denominator).get_num().get_si()});
    unknowns[k].push_back({orbits + k, 1});
    total.push_back({orbits + k, -1});
  }
  simplify(objective);
  lp::Program program(orbits + model_->rate_count, objective);
  for (const auto& [row, entry] : parts_) program.add_row(row, 0);
  for (lp::SparseRow& row : unknowns) {
    simplify(row);
    program.add_row(row, 0);
  }
  for (int orbit = 0; orbit < orbits; ++orbit) program.add_row(lp::SparseRow{{orbit, -1}}, -kHighestPrice);
  for (int column = 0; column < program.columns(); ++column) program.add_row(lp::SparseRow{{column, 1}}, 0);
  program.add_row(total, -1);
  return program;
}

PartPool::Prices PartPool::prices_for(const trusted::Point& target, const RunControl& control) {
  lp::Optimum optimum = lp::minimise(program_for(target), control.aside(), {.relaxation = 1e-8});
  if (!optimum.is_found) return {.prices = std::vector<double>(model_->orbit_count, 1), .work = optimum.work};
  optimum.point.resize(model_->orbit_count);
  if (std::ssize(parts_) > (3 * model_->orbit_count) + 20) {
    for (auto& [row, entry] : parts_) entry.idle = value_at(row, optimum.point) > -1e-2 ? 0 : entry.idle + 1;
    std::erase_if(parts_, [](const auto& entry) { return entry.second.idle > kMostIdlePrograms; });
  }
  return {-optimum.value / denominator_of(target).get_d(), std::move(optimum.point), optimum.work};
}

std::optional<Shares> PartPool::best_shares(const trusted::Point& target, const RunControl& control) const {
  const lp::Program program = program_for(target);
  const lp::Optimum optimum = lp::minimise(program, control.aside(), {.relaxation = 1e-7});
  std::optional<lp::Multipliers> multipliers = exact_multipliers(program, optimum, control);
  if (!multipliers) return std::nullopt;
  const mpz_class denominator = denominator_of(target);
  Shares shares;
  int index = 0;
  for (const auto& [row, entry] : parts_) {
    if (const mpq_class share = (*multipliers)[index++] / denominator; share > 0) {
      shares.parts.emplace_back(entry.part, share);
    } else if (value_at(row, optimum.point) > -1e-4) {
      shares.rivals.push_back(entry.part);
    }
  }
  for (int k = 0; k < model_->unknowns(); ++k)
    shares.unknowns.emplace_back((*multipliers)[index++] / denominator);
  for (int orbit = 0; orbit < model_->orbit_count; ++orbit) {
    if ((*multipliers)[index++] != 0) return std::nullopt;
  }
  return shares;
}

}  // namespace clrp::parts
