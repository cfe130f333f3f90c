#include "search/machinery/run/singular.h"

#include "clrp/error.h"
#include "search/machinery/run/child_process.h"

namespace clrp {

std::string run_singular(std::string_view script, bool loads_library, std::string_view needed_by,
                         const RunControl& control) {
  std::vector<std::string> command{"Singular",   "--quiet",   "--no-tty",  "--no-rc",
                                   "--no-shell", "--no-warn", "--cntrlc=q"};
  if (!loads_library) command.emplace_back("--no-stdlib");
  std::optional<ChildOutput> child = run_child(std::move(command), script, control);
  if (!child)
    throw InputError(std::string(needed_by) +
                     " needs Singular on the PATH; on Debian or Ubuntu, install the package singular");
  if (!child->succeeded || !child->errors.empty()) throw Stopped{Stop::kHelperFailed};
  return std::move(child->output);
}

}  // namespace clrp
