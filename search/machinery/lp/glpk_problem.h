#pragma once

#include "search/machinery/lp/glpk_functions.h"
#include "search/machinery/lp/program.h"
#include "search/machinery/run/control.h"

namespace clrp::lp {

/// A program in GLPK's hands, with GLPK kept from printing and from ending the process. For one thread.
class GlpkProblem {
 public:
  /// Both must outlive it.
  GlpkProblem(const Program& program, const RunControl& control);
  GlpkProblem(const GlpkProblem&) = delete;
  GlpkProblem& operator=(const GlpkProblem&) = delete;
  ~GlpkProblem();

  [[nodiscard]] glp_prob* get() const { return problem_; }
  /// Takes over the rows and bounds that the program has now.
  void update();
  /// Calls glp_simplex or glp_exact, and returns whether that found an optimum. Throws Stopped if the run is.
  [[nodiscard]] bool solve(decltype(GlpkFunctions::simplex) method);

 private:
  const Program* program_;
  const RunControl* control_;
  /// GLPK keeps state for each thread. It is released here only if it was made here.
  bool owns_environment_;
  glp_prob* problem_;
  int rows_ = 0;
};

}  // namespace clrp::lp
