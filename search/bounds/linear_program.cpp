#include "search/bounds/linear_program.h"

#include <algorithm>
#include <new>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "core/trusted/exact.h"
#include "search/bounds/glpk_functions.h"

namespace clrp::bounds {
namespace {

using trusted::exact;

struct Equation {
  std::map<int, mpq_class> terms;
  mpq_class value;
};

/// Sparse elimination. Unknowns that the equations leave open are zero.
std::optional<std::map<int, mpq_class>> solve_exactly(std::vector<Equation> equations,
                                                      const RunControl& control) {
  std::vector<Equation> pivots;
  while (!equations.empty()) {
    control.throw_if_stopped();
    std::swap(*std::ranges::min_element(equations, {},
                                        [](const Equation& equation) { return equation.terms.size(); }),
              equations.back());
    Equation pivot = std::move(equations.back());
    equations.pop_back();
    if (pivot.terms.empty()) {
      if (pivot.value != 0) return std::nullopt;
      continue;
    }
    const auto& [unknown, lead] = *pivot.terms.begin();
    for (Equation& other : equations) {
      const auto found = other.terms.find(unknown);
      if (found == other.terms.end()) continue;
      const mpq_class factor = found->second / lead;
      other.value -= factor * pivot.value;
      for (const auto& [column, coefficient] : pivot.terms) {
        mpq_class& entry = other.terms[column];
        entry -= factor * coefficient;
        if (entry == 0) other.terms.erase(column);
      }
    }
    pivots.push_back(std::move(pivot));
  }
  std::map<int, mpq_class> solution;
  for (; !pivots.empty(); pivots.pop_back()) {
    auto& [terms, value] = pivots.back();
    for (const auto& [column, coefficient] : terms) value -= coefficient * solution[column];
    solution[terms.begin()->first] = value / terms.begin()->second;
  }
  return solution;
}

/// Left to itself, GLPK prints and aborts when an allocation fails. Returns whether the environment is new.
bool enter_environment() {
  const int outcome = glpk().init_env();
  if (outcome > 1) throw std::bad_alloc();
  if (outcome == 1) return false;
  static thread_local bool lacks_memory = false;
  glpk().term_hook(
      [](void* /*context*/, const char* text) {
        lacks_memory = lacks_memory || std::string_view(text).find("memory") != std::string_view::npos;
        return 1;
      },
      nullptr);
  glpk().error_hook(
      [](void* /*context*/) {
        if (std::exchange(lacks_memory, false)) throw std::bad_alloc();
        throw std::logic_error("GLPK has failed");
      },
      nullptr);
  return true;
}

}  // namespace

LinearProgram::LinearProgram(int columns, const RunControl& control)
    : control_(&control),
      owns_environment_(enter_environment()),
      program_(glpk().create_prob()),
      is_fixed_(columns) {
  glpk().add_cols(program_, columns);
  for (int column = 0; column < columns; ++column)
    glpk().set_col_bnds(program_, column + 1, column == 0 ? GLP_LO : GLP_FR, 0, 0);
  glpk().set_obj_coef(program_, 1, 1);
}

LinearProgram::~LinearProgram() {
  if (glpk().at_error() == 0) glpk().delete_prob(program_);
  if (owns_environment_) glpk().free_env();
}

int LinearProgram::add_row(const SparseRow& row, std::int64_t bound) {
  std::vector<int> columns{0};  // GLPK counts from 1
  std::vector<double> coefficients{0};
  for (const auto& [column, coefficient] : row) {
    columns.push_back(column + 1);
    coefficients.push_back(static_cast<double>(coefficient));
  }
  const int number = glpk().add_rows(program_, 1) - 1;
  glpk().set_mat_row(program_, number + 1, static_cast<int>(row.size()), columns.data(), coefficients.data());
  rows_.push_back(row);
  bounds_.push_back(0);
  set_bound(number, bound);
  return number;
}

void LinearProgram::set_bound(int row, std::int64_t bound) {
  bounds_[row] = bound;
  glpk().set_row_bnds(program_, row + 1, GLP_LO, static_cast<double>(bound), 0);
}

void LinearProgram::fix(int column, double value) {
  is_fixed_[column] = true;
  glpk().set_col_bnds(program_, column + 1, GLP_FX, value, value);
}

template <class Solve>
bool LinearProgram::run_in_slices(const Solve& solve) {
  glp_smcp settings;
  glpk().init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;  // new rows and new bounds leave the basis dual feasible
  settings.tm_lim = 250;
  for (bool restarted = false;;) {
    control_->throw_if_stopped();
    const int outcome = solve(program_, &settings);
    if (outcome == 0) return glpk().get_status(program_) == GLP_OPT;
    if (outcome == GLP_ETMLIM) continue;
    if (std::exchange(restarted, true)) return false;
    glpk().std_basis(program_);
  }
}

bool LinearProgram::minimise() { return run_in_slices(glpk().simplex); }
bool LinearProgram::polish() { return run_in_slices(glpk().exact); }

double LinearProgram::value(int column) const { return glpk().get_col_prim(program_, column + 1); }

std::optional<std::map<int, mpq_class>> LinearProgram::exact_multipliers() const {
  std::vector<Equation> by_column(is_fixed_.size());
  by_column[0].value = 1;
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (glpk().get_row_dual(program_, row + 1) < 1e-11) continue;
    for (const auto& [column, coefficient] : rows_[row]) {
      if (!is_fixed_[column]) by_column[column].terms[row] = exact(coefficient);
    }
  }
  std::optional<std::map<int, mpq_class>> multipliers = solve_exactly(std::move(by_column), *control_);
  if (!multipliers || std::ranges::any_of(*multipliers, [](const auto& entry) { return entry.second < 0; }))
    return std::nullopt;
  std::erase_if(*multipliers, [](const auto& entry) { return entry.second == 0; });
  return multipliers;
}

std::optional<std::vector<mpq_class>> LinearProgram::exact_point() const {
  std::vector<Equation> tight;
  for (int row = 0; row < std::ssize(rows_); ++row) {
    if (glpk().get_row_stat(program_, row + 1) == GLP_BS) continue;
    Equation& equation = tight.emplace_back(Equation{{}, exact(bounds_[row])});
    for (const auto& [column, coefficient] : rows_[row]) equation.terms[column] = exact(coefficient);
  }
  for (int column = 0; column < std::ssize(is_fixed_); ++column) {
    if (glpk().get_col_stat(program_, column + 1) != GLP_BS) tight.push_back({{{column, 1}}, 0});
  }
  const std::optional<std::map<int, mpq_class>> solution = solve_exactly(std::move(tight), *control_);
  if (!solution) return std::nullopt;
  std::vector<mpq_class> point(is_fixed_.size());
  for (const auto& [column, value] : *solution) point[column] = value;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    mpq_class sum;
    for (const auto& [column, coefficient] : rows_[row]) sum += exact(coefficient) * point[column];
    if (sum < exact(bounds_[row])) return std::nullopt;
  }
  return point;
}

}  // namespace clrp::bounds
