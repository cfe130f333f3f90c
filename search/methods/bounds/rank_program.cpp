#include "search/methods/bounds/rank_program.h"

#include <algorithm>
#include <cassert>
#include <tuple>

#include "search/methods/bounds/short_proofs.h"

namespace clrp::bounds {
namespace {

/// From here on, a claim's coefficients would magnify rounding errors past the tolerances.
constexpr std::int64_t kLargeCoefficient = 32;

std::int64_t scale_of_claim(const trusted::Premises& premises) {
  std::int64_t largest = 1;
  for (const Inequality& fact : premises.facts()) {
    if (fact.t == 0) continue;
    for (const Term& term : fact.terms) largest = std::max(largest, std::abs(term.coefficient));
  }
  return largest >= kLargeCoefficient ? largest : 1;
}

lp::SparseRow objective_of(Goal goal, std::int64_t scale, int unit_column, std::int64_t claimed) {
  lp::SparseRow objective{{0, scale}, {unit_column, goal == Goal::kClaim ? -claimed : 0}};
  simplify(objective);
  return objective;
}

}  // namespace

bool RowFilter::is_new(const lp::SparseRow& row, std::int64_t bound) {
  assert(std::ranges::is_sorted(row));
  std::uint64_t hash = mix(bound);
  for (const lp::Entry& entry : row)
    hash = mix(hash + (static_cast<std::uint64_t>(entry.coefficient) << 24) + entry.column);
  return hashes_.insert(hash).second;
}

RankProgram::RankProgram(const RankColumns& columns, int depth, Goal goal, std::int64_t claimed)
    : columns_(&columns),
      count_(columns.count(depth)),
      is_whole_(columns.is_complete() && depth == columns.depth()),
      goal_(goal),
      scale_(goal == Goal::kClaim ? scale_of_claim(columns.premises()) : 1),
      program_(first_rank() + count_, objective_of(goal, scale_, first_rank() - 1, claimed)) {
  add_goal();
  first_shannon_row_ = program_.rows();
  lp::SparseRow row;
  columns.for_each_shannon_step(depth, [&](const RankColumns::ShannonStep& step) {
    row.clear();
    for (std::size_t i = 0; i < step.columns.size(); ++i) {
      if (step.columns[i] >= 0) row.push_back({first_rank() + step.columns[i], i < 2 ? 1 : -1});
    }
    if (add_row(row, 0)) shannon_steps_.push_back(step.sets);
  });
  add_premises();
}

void RankProgram::add_goal() {
  const int unit = first_rank() - 1;
  for (int rate = 1; goal_ == Goal::kCorner && rate < unit; ++rate)
    program_.add_row(lp::SparseRow{{0, 1}, {rate, -1}}, 0);
  if (goal_ == Goal::kClaim) {
    program_.add_row(lp::SparseRow{{unit, 1}}, 0);
    program_.add_row(lp::SparseRow{{unit, -1}, {first_rank(), -1}}, -1);
  } else if (goal_ != Goal::kCorner) {
    program_.add_row(lp::SparseRow{{0, 1}}, 0);
  }
}

void RankProgram::aim_at(std::span<const double> rates) {
  assert(rates.empty() || goal_ == Goal::kCorner);
  for (int row = 0; const double rate : rates) program_.set_bound(row++, -rate);
}

void RankProgram::add_premises() {
  const trusted::Premises& premises = columns_->premises();
  const auto add_fact = [&](const Inequality& fact) { add({fact, {{{.given = fact}}}}); };
  const VariableSet top = (*columns_)[0].closed;
  for (const Inequality& fact : premises.facts()) {
    premises.limit_check()(fact.terms.size());
    if (std::ranges::all_of(fact.terms, [&](const Term& term) { return term.set.is_within(top); }))
      add_fact(fact);
  }
  for (Subset set = 1; set < premises.ranks().size(); ++set) {
    for (const int sign : {1, -1}) add_fact({{{set, sign}}, 0, sign * premises.ranks()[set]});
  }
  for (int column = 1; column < count_; ++column) {
    if (const std::optional<Inequality> secrecy = premises.secrecy_from((*columns_)[column].closed))
      add_fact(*secrecy);
  }
}

int RankProgram::column_of(VariableSet set) const {
  const int column = columns_->column_of(set);
  return column < 0 ? column : first_rank() + column;
}

double RankProgram::rank_at(std::span<const double> point, VariableSet set) const {
  assert(column_of(set) != RankColumns::kUnlisted);
  const int column = column_of(set);
  return column < 0 ? 0 : point[column];
}

bool RankProgram::add_row(lp::SparseRow& row, std::int64_t bound) {
  if (goal_ == Goal::kClaim) row.push_back({first_rank() - 1, -std::exchange(bound, 0)});
  simplify(row);
  if ((row.empty() && bound <= 0) || !filter_.is_new(row, bound)) return false;
  if (goal_ == Goal::kSlack) row.insert(row.begin(), {0, 1});
  program_.add_row(row, static_cast<double>(bound));
  return true;
}

bool RankProgram::add(Cut cut) {
  const Inequality& inequality = cut.inequality;
  lp::SparseRow row{{0, inequality.t * scale_}};
  for (int column = 1; const std::int64_t coefficient : inequality.rates)
    row.push_back({column++, coefficient});
  for (const Term& term : inequality.terms) {
    const int column = column_of(term.set);
    if (column == RankColumns::kUnlisted || column >= program_.columns()) return false;
    row.push_back({column, term.coefficient});
  }
  if (!add_row(row, inequality.bound)) return false;
  derivations_[program_.rows() - 1] = std::move(cut.steps);
  return true;
}

bool RankProgram::learn(Cut cut) {
  if (!add(cut)) return false;
  learnt_.push_back(std::move(cut));
  return true;
}

Proof RankProgram::proof(const lp::Multipliers& multipliers, std::vector<WeightedStep> steps) const {
  for (const auto& [row, multiplier] : multipliers) {
    if (const auto derived = derivations_.find(row); derived != derivations_.end()) {
      for (const WeightedStep& part : derived->second)
        steps.push_back({part.step, multiplier * part.multiplier});
    } else if (row >= first_shannon_row_) {
      const auto [a, b, given] = shannon_steps_[row - first_shannon_row_];
      steps.push_back({{Rule::kShannon, {a, b, given}}, multiplier});
    }
  }
  return {columns_->symmetries(), shortened(std::move(steps), columns_->premises())};
}

}  // namespace clrp::bounds
