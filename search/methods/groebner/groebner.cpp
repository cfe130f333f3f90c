#include "search/methods/groebner/groebner.h"

#include <sstream>

#include "clrp/error.h"
#include "search/machinery/run/child_process.h"
#include "search/methods/groebner/path_gains.h"

namespace clrp {
namespace {

void run_singular(const Question& question, const RunControl& control, SolveResult& result) {
  control.announce("Groebner basis");
  const groebner::PathGains system(question);
  const std::optional<ChildOutput> child =
      run_child({"Singular", "--quiet", "--no-tty", "--no-rc", "--no-shell", "--no-warn", "--cntrlc=q"},
                system.singular_script(), control);
  if (!child)
    throw InputError(
        "--engine groebner needs Singular on the PATH; on Debian or Ubuntu, install the package singular");

  // Singular carries on after an error, so anything but the exact form of an answer is a failure.
  if (child->succeeded && child->errors.empty() && child->output == "no\nend\n") {
    result.answer = Answer::kNo;
    return;
  }
  std::istringstream words(child->output);
  std::string first;
  std::string last;
  words >> first;
  std::vector<Element> gains;
  for (int value = 0; words >> value && value >= 0 && value < question.problem.field->order();)
    gains.push_back(static_cast<Element>(value));
  words.clear();
  words >> last;
  if (first != "yes" || last != "end" || gains.size() < system.unknowns()) throw Stopped{Stop::kHelperFailed};

  Arrangement code = system.code_of(gains);
  for (int i = 0; i < code.size(); ++i) {
    if (!question.problem.code_class.dims[i][code[i].dim()]) throw Stopped{Stop::kSmallerEdges};
  }
  result.answer = Answer::kYes;
  result.code = std::move(code);
}

}  // namespace

SolveResult solve_by_groebner(const Question& question, const RunControl& control) {
  const Clock::time_point start = Clock::now();
  SolveResult result;
  result.stats.engine = "groebner";
  result.stop = run_until_stopped([&] { run_singular(question, control, result); });
  result.stats.seconds = seconds_since(start);
  return result;
}

}  // namespace clrp
