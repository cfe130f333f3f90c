#include "search/machinery/lp/exact_solution.h"

#include <algorithm>
#include <set>

#include <numeric>
#include <utility>
#include "core/trusted/exact.h"
#include "search/machinery/lp/simplex.h"

namespace clrp::lp {
namespace {

using trusted::exact;

/// With more rows than this, the simplex method takes longer than another run of the interior point.
constexpr std::size_t kMostRowsForSimplex = 2500;
/// Large enough to tell the shortest proof from the others at once.
constexpr double kRelaxationAmongOptimalRows = 1e-2;

/// These rows, with just the columns that they have.
Program restricted(const Program& program, std::span<const int> rows) {
  std::vector<int> numbers(program.columns());
  for (const Entry& entry : program.objective()) numbers[entry.column] = 1;
  for (const int row : rows) {
    for (const Entry& entry : program.row(row)) numbers[entry.column] = 1;
  }
  std::partial_sum(numbers.begin(), numbers.end(), numbers.begin());
  const auto renumbered = [&](std::span<const Entry> row) {
    SparseRow own(row.begin(), row.end());
    for (Entry& entry : own) entry.column = numbers[entry.column] - 1;
    return own;
  };
  Program few(numbers.back(), renumbered(program.objective()));
  for (const int row : rows) few.add_row(renumbered(program.row(row)), program.bound(row));
  return few;
}

std::optional<Multipliers> in_whole(const std::optional<Multipliers>& own, std::span<const int> rows) {
  if (!own) return std::nullopt;
  Multipliers multipliers;
  for (const auto& [row, multiplier] : *own) multipliers[rows[row]] = multiplier;
  return multipliers;
}

std::optional<Multipliers> multipliers_by_simplex(Simplex& simplex) {
  if (!simplex.minimise()) return std::nullopt;
  std::optional<Multipliers> multipliers = simplex.exact_multipliers();
  return multipliers || !simplex.polish() ? multipliers : simplex.exact_multipliers();
}

/// Those whose share in the proof is at least that part of the largest. A share does not depend on a row's
/// scale.
std::vector<int> rows_with_share(const Program& program, const Optimum& optimum, double least) {
  std::vector<double> shares = optimum.multipliers;
  for (int row = 0; row < program.rows(); ++row) shares[row] *= largest_coefficient(program.row(row));
  least *= std::ranges::max(shares);
  std::vector<int> rows;
  for (int row = 0; row < program.rows(); ++row) {
    if (shares[row] > least) rows.push_back(row);
  }
  return rows;
}

/// On more and more of the rows, until their bound is `value` or they are too many.
std::optional<Multipliers> multipliers_on_few(const Program& program, const Optimum& optimum, double value,
                                              std::size_t most_rows, const RunControl& control) {
  const auto is_optimal = [&](const std::optional<Multipliers>& multipliers) {
    double bound = 0;
    for (const auto& [row, multiplier] : multipliers.value_or(Multipliers()))
      bound += multiplier.get_d() * program.bound(row);
    return multipliers && bound > value - (2e-6 * (1 + std::abs(value)));
  };
  std::size_t before = 0;
  for (const double least : {1e-3, 2e-4, 4e-5, 1e-6, 1e-8, 1e-10}) {
    const std::vector<int> rows = rows_with_share(program, optimum, least);

    if (rows.size() > most_rows) break;
    if (rows.size() == std::exchange(before, rows.size())) continue;
    std::optional<Multipliers> multipliers;
    if (std::ssize(rows) <= program.columns()) multipliers = multipliers_on(program, rows, control);
    if (!is_optimal(multipliers)) {
      const Program few = restricted(program, rows);
      Simplex simplex(few, control);
      multipliers = in_whole(multipliers_by_simplex(simplex), rows);
    }
    if (is_optimal(multipliers)) return multipliers;
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::map<int, mpq_class>> solve_exactly(std::vector<Equation> equations,
                                                      const RunControl& control) {
  const LimitCheck check = control.limit_check();
  std::set<std::pair<std::size_t, std::size_t>> by_length;
  std::map<int, std::set<std::size_t>> having;
  for (std::size_t i = 0; i < equations.size(); ++i) {
    by_length.emplace(equations[i].terms.size(), i);
    for (const auto& [unknown, coefficient] : equations[i].terms) having[unknown].insert(i);
  }
  std::vector<std::pair<std::size_t, int>> pivots;
  while (!by_length.empty()) {
    const std::size_t index = by_length.extract(by_length.begin()).value().second;
    const Equation& pivot = equations[index];
    if (pivot.terms.empty() && pivot.value != 0) return std::nullopt;
    if (pivot.terms.empty()) continue;
    for (const auto& [unknown, coefficient] : pivot.terms) having[unknown].erase(index);
    const auto& [chosen, lead] = *std::ranges::min_element(
        pivot.terms, {}, [&](const auto& term) { return having[term.first].size(); });
    pivots.emplace_back(index, chosen);
    for (const std::size_t i : std::exchange(having[chosen], {})) {
      check(8 * pivot.terms.size());
      Equation& other = equations[i];
      by_length.erase({other.terms.size(), i});
      const mpq_class factor = other.terms[chosen] / lead;
      other.value -= factor * pivot.value;
      for (const auto& [unknown, coefficient] : pivot.terms) {
        mpq_class& left = other.terms[unknown];
        left -= factor * coefficient;
        if (left != 0) {
          having[unknown].insert(i);
        } else {
          other.terms.erase(unknown);
          having[unknown].erase(i);
        }
      }
      by_length.emplace(other.terms.size(), i);
    }
  }
  std::map<int, mpq_class> solution;
  for (; !pivots.empty(); pivots.pop_back()) {
    const auto [index, chosen] = pivots.back();
    auto& [terms, value] = equations[index];
    for (const auto& [unknown, coefficient] : terms) value -= coefficient * solution[unknown];
    solution[chosen] = value / terms[chosen];
  }
  return solution;
}

std::optional<Multipliers> multipliers_on(const Program& program, std::span<const int> rows,
                                          const RunControl& control) {
  std::vector<Equation> by_column(program.columns());
  for (const Entry& entry : program.objective()) by_column[entry.column].value = exact(entry.coefficient);
  for (const int row : rows) {
    for (const Entry& entry : program.row(row)) by_column[entry.column].terms[row] = exact(entry.coefficient);
  }
  std::erase_if(by_column,
                [](const Equation& equation) { return equation.terms.empty() && equation.value == 0; });
  std::optional<Multipliers> multipliers = solve_exactly(std::move(by_column), control);
  if (!multipliers || std::ranges::any_of(*multipliers, [](const auto& entry) { return entry.second < 0; }))
    return std::nullopt;
  std::erase_if(*multipliers, [](const auto& entry) { return entry.second == 0; });
  return multipliers;
}

std::optional<Multipliers> exact_multipliers(const Program& program, const Optimum& optimum,
                                             const RunControl& control) {
  if (!optimum.is_found) return std::nullopt;
  std::optional<Multipliers> multipliers =
      multipliers_on_few(program, optimum, optimum.value, kMostRowsForSimplex, control);
  if (multipliers) return multipliers;
  // These rows are tight at every optimal point, so any multipliers of them are optimal.
  const std::vector<int> rows = rows_with_share(program, optimum, 1e-6);
  const Program tight = restricted(program, rows);
  const Optimum shortest = minimise(tight, control, {.relaxation = kRelaxationAmongOptimalRows});
  if (shortest.is_found)
    multipliers =
        in_whole(multipliers_on_few(tight, shortest, optimum.value, 2 * kMostRowsForSimplex, control), rows);
  return multipliers ? multipliers : multipliers_on_few(program, optimum, optimum.value, SIZE_MAX, control);
}

std::optional<Multipliers> minimise_exactly(const Program& program, const RunControl& control,
                                            Optimum& optimum) {
  if (std::cmp_greater(program.rows(), kMostRowsForSimplex)) return std::nullopt;
  Simplex simplex(program, control);
  std::optional<Multipliers> multipliers = multipliers_by_simplex(simplex);
  if (!multipliers) return std::nullopt;
  optimum = {.is_found = true};
  optimum.point = simplex.point();
  optimum.work = simplex.take_work();
  for (const auto& [row, multiplier] : *multipliers) optimum.value += multiplier.get_d() * program.bound(row);
  return multipliers;
}

}  // namespace clrp::lp
