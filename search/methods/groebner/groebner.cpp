#include "search/methods/groebner/groebner.h"

#include <sstream>

#include "search/machinery/run/singular.h"
#include "search/methods/groebner/path_gains.h"

namespace clrp {
namespace {

void solve_equations(const Question& question, const RunControl& control, SolveResult& result) {
  control.announce("Groebner basis");
  const groebner::PathGains system(question);
  const std::string output = run_singular(system.singular_script(), true, "--engine groebner", control);
  if (output == "no\nend\n") {
    result.answer = Answer::kNo;
    return;
  }
  std::istringstream words(output);
  std::string first;
  std::string last;
  words >> first;
  std::vector<Element> gains;
  for (int value = 0; words >> value && value >= 0 && value < question.problem.field->order();)
    gains.push_back(static_cast<Element>(value));
  words.clear();
  words >> last;
  if (first != "yes" || last != "end" || gains.size() < system.unknowns()) throw SingularFailure(output);

  Arrangement code = system.code_of(gains);
  for (int i = 0; i < code.size(); ++i) {
    if (!question.problem.code_class.dims[i][code[i].dim()]) throw Stopped{Stop::kSmallerEdges};
  }
  result.answer = Answer::kYes;
  result.code = std::move(code);
}

}  // namespace

SolveResult solve_by_groebner(const Question& question, const RunControl& control) {
  SolveResult result;
  result.stats.engine = "groebner";
  result.stop = run_until_stopped([&] { solve_equations(question, control, result); }, result.helper_message);
  return result;
}

}  // namespace clrp
