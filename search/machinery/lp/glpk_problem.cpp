#include "search/machinery/lp/glpk_problem.h"

#include <new>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace clrp::lp {
namespace {

struct Hooks {
  bool lacks_memory = false;
  /// Of the solver that is running.
  const RunControl* control = nullptr;
};
/// Empty unless the thread's environment has our hooks, and so is silent.
thread_local std::optional<Hooks> glpk_hooks;

/// GLPK's progress lines are its only call back, so they are where the run's limits are looked at.
int on_output(void* /*context*/, const char* text) {
  if (!glpk_hooks) return 1;
  if (std::string_view(text).find("memory") != std::string_view::npos) glpk_hooks->lacks_memory = true;
  if (glpk_hooks->control != nullptr && glpk().at_error() == 0) glpk_hooks->control->throw_if_stopped();
  return 1;
}

void on_error(void* /*context*/) {
  if (glpk_hooks && std::exchange(glpk_hooks->lacks_memory, false)) throw std::bad_alloc();
  throw std::logic_error("GLPK has failed");
}

/// Returns whether the environment is new.
bool enter_environment() {
  const int outcome = glpk().init_env();
  if (outcome > 1) throw std::bad_alloc();
  if (outcome == 1) return false;
  glpk_hooks.emplace();
  glpk().term_hook(&on_output, nullptr);
  glpk().error_hook(&on_error, nullptr);
  return true;
}

}  // namespace

GlpkProblem::GlpkProblem(const Program& program, const RunControl& control)
    : program_(&program),
      control_(&control),
      owns_environment_(enter_environment()),
      problem_(glpk().create_prob()) {
  glpk().add_cols(problem_, program.columns());
  // GLPK counts from 1.
  for (int column = 1; column <= program.columns(); ++column)
    glpk().set_col_bnds(problem_, column, GLP_FR, 0, 0);
  for (const Entry& entry : program.objective())
    glpk().set_obj_coef(problem_, entry.column + 1, static_cast<double>(entry.coefficient));
}

GlpkProblem::~GlpkProblem() {
  if (glpk_hooks) glpk_hooks->control = nullptr;
  if (glpk().at_error() == 0) glpk().delete_prob(problem_);
  if (!owns_environment_) return;
  glpk().free_env();
  glpk_hooks.reset();
}

void GlpkProblem::update() {
  for (; rows_ < program_->rows(); ++rows_) {
    std::vector<int> columns{0};
    std::vector<double> coefficients{0};
    for (const Entry& entry : program_->row(rows_)) {
      columns.push_back(entry.column + 1);
      coefficients.push_back(static_cast<double>(entry.coefficient));
    }
    glpk().set_mat_row(problem_, glpk().add_rows(problem_, 1), static_cast<int>(columns.size()) - 1,
                       columns.data(), coefficients.data());
  }
  for (int row = 0; row < rows_; ++row)
    glpk().set_row_bnds(problem_, row + 1, GLP_LO, program_->bound(row), 0);
}

bool GlpkProblem::solve(decltype(GlpkFunctions::simplex) method) {
  control_->throw_if_stopped();
  glp_smcp settings;
  glpk().init_smcp(&settings);
  settings.msg_lev = glpk_hooks ? GLP_MSG_ON : GLP_MSG_OFF;
  settings.meth = GLP_DUALP;  // new rows and new bounds leave the basis dual feasible
  settings.out_frq = 100;
  settings.out_dly = 100;
  if (control_->deadline)
    settings.tm_lim = static_cast<int>(std::clamp(-1000 * seconds_since(*control_->deadline), 0.0, 2e9)) + 10;
  if (glpk_hooks) glpk_hooks->control = control_;
  int outcome = method(problem_, &settings);
  if (outcome != 0 && outcome != GLP_ETMLIM) {
    glpk().std_basis(problem_);
    outcome = method(problem_, &settings);
  }
  if (glpk_hooks) glpk_hooks->control = nullptr;
  if (outcome == GLP_ETMLIM) throw Stopped{Stop::kTimeLimit};
  return outcome == 0 && glpk().get_status(problem_) == GLP_OPT;
}

}  // namespace clrp::lp
