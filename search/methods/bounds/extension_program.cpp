#include "search/methods/bounds/extension_program.h"

#include "search/machinery/lp/exact_solution.h"

namespace clrp::bounds {
namespace {

constexpr std::size_t kMostExtensionColumns = 6000;
/// A row with larger coefficients would only upset the floating point.
constexpr int kLargestCutScale = 1'000'000;
constexpr double kWorkPerStep = 150;

/// The point is only so exact, since its own rows were relaxed.
double least_violation(const RankProgram& main) { return 20 * lp::usual_relaxation(main.program()); }

}  // namespace

ExtensionProgram::ExtensionProgram(const RankProgram& main, Auxiliaries auxiliaries,
                                   const RunControl& control)
    : main_(&main),
      control_(&control),
      columns_(main.columns().premises(), VariableSet::first(main.columns().premises().size()), {},
               std::move(auxiliaries), control),
      rows_(main.program().columns()) {
  if (!columns_.complete(kMostExtensionColumns)) return;
  const int size = columns_.premises().size();
  for (int column = 0; column < columns_.count(columns_.depth()); ++column) {
    const VariableSet set = columns_.extension().representative(columns_[column].closed);
    places_.push_back(set.is_within(VariableSet::first(size)) ? main.column_of(set) : rows_.add_columns(1));
  }
  const auto place_of = [&](int column) { return column < 0 ? column : places_[column]; };
  const auto add_rule = [&](Rule rule, VariableSet subject) {
    lp::SparseRow row;
    for (const Term& term : ProofStep{rule, {subject}, columns_.auxiliaries()}.inequality(size).terms)
      row.push_back({place_of(columns_.column_of(term.set)), term.coefficient});
    add(std::move(row), rule, {subject});
  };
  if (columns_.auxiliaries().copied_over) {
    add_rule(Rule::kCopy, {});
  } else {
    for (const int added : columns_.auxiliaries().variables(size))
      add_rule(Rule::kCommonInformation, added == size ? VariableSet() : VariableSet::of(added));
  }
  columns_.for_each_shannon_step(columns_.depth(), [&](const RankColumns::ShannonStep& step) {
    work_ += kWorkPerStep;
    const auto [a, b, c, d] = step.columns;
    if (std::max({place_of(a), place_of(b), place_of(c), place_of(d)}) >= main.program().columns())
      add({{place_of(a), 1}, {place_of(b), 1}, {place_of(c), -1}, {place_of(d), -1}}, Rule::kShannon,
          step.sets);
  });
}

void ExtensionProgram::add(lp::SparseRow row, Rule rule, const std::array<VariableSet, 3>& sets) {
  simplify(row);
  if (row.empty() || !filter_.is_new(row)) return;
  rows_.add_row(row, 0);
  steps_.emplace_back(rule, sets);
}

std::optional<Cut> ExtensionProgram::separate(std::span<const double> point) {
  if (rows_.rows() == 0) return std::nullopt;
  // Column 0 is how far every row must be broken.
  const int known = main_->program().columns();
  const double unit = point[main_->column_of(VariableSet::first(columns_.premises().size()))];
  if (unit < least_violation(*main_)) return std::nullopt;
  lp::Program program(1 + rows_.columns() - known);
  lp::SparseRow row;
  for (int index = 0; index < rows_.rows(); ++index) {
    double bound = 0;
    row.assign(1, {0, 1});
    for (const auto& [column, coefficient] : rows_.row(index)) {
      if (column < known) {
        bound -= static_cast<double>(coefficient) * point[column];
      } else {
        row.push_back({1 + column - known, coefficient});
      }
    }
    program.add_row(row, bound);
  }
  const lp::Optimum optimum = lp::minimise(program, *control_, {.cutoff = least_violation(*main_)});
  work_ += optimum.work;
  return optimum.is_found && optimum.value > least_violation(*main_) ? cut_of(program, optimum, 0)
                                                                     : std::nullopt;
}

std::optional<Cut> ExtensionProgram::best_cut(double value) {
  lp::Program program = main_->program();
  program.add_columns(rows_.columns() - program.columns());
  for (int index = 0; index < rows_.rows(); ++index) program.add_row(rows_.row(index), 0);
  const lp::Optimum optimum = lp::minimise(program, *control_);
  work_ += optimum.work;
  return optimum.is_found && optimum.value > value + least_violation(*main_)
             ? cut_of(program, optimum, main_->program().rows())
             : std::nullopt;
}

std::optional<Cut> ExtensionProgram::cut_of(const lp::Program& program, const lp::Optimum& optimum,
                                            int first_row) const {
  std::optional<lp::Multipliers> multipliers = exact_multipliers(program, optimum, *control_);
  if (!multipliers) return std::nullopt;
  multipliers->erase(multipliers->begin(), multipliers->lower_bound(first_row));
  mpz_class scale = 1;
  for (const auto& [row, multiplier] : *multipliers) scale = lcm(scale, multiplier.get_den());

  const int size = columns_.premises().size();
  const trusted::Extension& extension = columns_.extension();
  Cut cut;
  for (const auto& [row, multiplier] : *multipliers) {
    const auto& [rule, sets] = steps_[row - first_row];
    const WeightedStep& added = cut.steps.emplace_back(
        WeightedStep{{rule, {sets[0], sets[1], sets[2]}, columns_.auxiliaries()}, multiplier * scale});
    if (added.multiplier > kLargestCutScale) return std::nullopt;
    for (const Term& term : added.step.inequality(size).terms) {
      const VariableSet set = extension.representative(extension.closed(term.set));
      if (set.is_within(VariableSet::first(size)))
        cut.inequality.terms.push_back({set, term.coefficient * added.multiplier.get_num().get_si()});
    }
  }
  simplify(cut.inequality.terms);
  return cut;
}

}  // namespace clrp::bounds
