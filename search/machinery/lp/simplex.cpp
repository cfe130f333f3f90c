#include "search/machinery/lp/simplex.h"

#include <cmath>

#include "core/trusted/exact.h"
#include "search/machinery/lp/exact_solution.h"
#include "search/machinery/lp/glpk_problem.h"

namespace clrp::lp {

using trusted::exact;

Simplex::Simplex(const Program& program, const RunControl& control)
    : program_(&program), control_(&control), problem_(std::make_unique<GlpkProblem>(program, control)) {}

Simplex::~Simplex() = default;

bool Simplex::minimise() {
  problem_->update();
  return problem_->solve(glpk().simplex);
}

bool Simplex::polish() {
  problem_->update();
  return problem_->solve(glpk().exact);
}

Work Simplex::take_work() {
  const int pivots = glpk().get_it_cnt(problem_->get());
  return (program_->rows() + program_->columns()) *
         (2000.0 + (25.0 * (pivots - std::exchange(pivots_counted_, pivots))));
}

std::vector<double> Simplex::point() const {
  std::vector<double> values(program_->columns());
  for (int column = 1; double& value : values) value = glpk().get_col_prim(problem_->get(), column++);
  return values;
}

std::optional<Multipliers> Simplex::exact_multipliers() const {
  std::vector<int> rows;
  for (int row = 0; row < program_->rows(); ++row) {
    if (glpk().get_row_dual(problem_->get(), row + 1) > 1e-11) rows.push_back(row);
  }
  return multipliers_on(*program_, rows, *control_);
}

std::optional<std::vector<mpq_class>> Simplex::exact_point() const {
  std::vector<Equation> tight;
  for (int row = 0; row < program_->rows(); ++row) {
    if (glpk().get_row_stat(problem_->get(), row + 1) == GLP_BS) continue;
    Equation& equation = tight.emplace_back(Equation{{}, program_->bound(row)});
    for (const auto& [column, coefficient] : program_->row(row)) equation.terms[column] = exact(coefficient);
  }
  for (int column = 0; column < program_->columns(); ++column) {
    if (glpk().get_col_stat(problem_->get(), column + 1) != GLP_BS) tight.push_back({{{column, 1}}, 0});
  }
  const std::optional<std::map<int, mpq_class>> solution = solve_exactly(std::move(tight), *control_);
  if (!solution) return std::nullopt;
  std::vector<mpq_class> point(program_->columns());
  for (const auto& [column, value] : *solution) point[column] = value;
  for (int row = 0; row < program_->rows(); ++row) {
    mpq_class sum;
    for (const auto& [column, coefficient] : program_->row(row)) sum += exact(coefficient) * point[column];
    if (sum < program_->bound(row)) return std::nullopt;
  }
  return point;
}

std::optional<std::vector<std::int64_t>> whole_point(const Program& program, int most_nodes,
                                                     const RunControl& control) {
  GlpkProblem problem(program, control);
  problem.update();
  for (int column = 1; column <= program.columns(); ++column) {
    glpk().set_col_bnds(problem.get(), column, GLP_LO, 0, 0);
    glpk().set_col_kind(problem.get(), column, GLP_IV);
  }
  if (!problem.solve(glpk().simplex)) return std::nullopt;

  struct Budget {
    int nodes;
    const RunControl* control;
  } budget{most_nodes, &control};
  glp_iocp settings;
  glpk().init_iocp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.cb_info = &budget;
  settings.cb_func = [](glp_tree* tree, void* context) {
    Budget& left = *static_cast<Budget*>(context);
    if (glpk().ios_reason(tree) == GLP_IPREPRO && (--left.nodes < 0 || left.control->stop() != Stop::kNone))
      glpk().ios_terminate(tree);
  };
  glpk().intopt(problem.get(), &settings);
  const int status = glpk().mip_status(problem.get());
  if (status != GLP_OPT && status != GLP_FEAS) return std::nullopt;
  std::vector<std::int64_t> point(program.columns());
  for (int column = 1; std::int64_t& value : point)
    value = std::llround(glpk().mip_col_val(problem.get(), column++));
  return point;
}

}  // namespace clrp::lp
