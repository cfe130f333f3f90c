#include "search/machinery/run/singular.h"

#include <sstream>

#include "clrp/error.h"
#include "search/machinery/run/child_process.h"

namespace clrp {

SingularFailure::SingularFailure(std::string_view printed) : Stopped{Stop::kHelperFailed} {
  constexpr std::size_t kLongestMessage = 300;
  // Its errors come among the results, on lines that begin with '?'.
  if (const std::size_t error = printed.find("   ? "); error != std::string_view::npos)
    printed.remove_prefix(error);
  std::istringstream words{std::string(printed.substr(0, 16 * kLongestMessage))};
  for (std::string word; message.size() <= kLongestMessage && words >> word;)
    message += (message.empty() ? "" : " ") + word;
  std::ranges::replace_if(message, [](char c) { return c < ' ' || c > '~'; }, '?');
  if (message.size() > kLongestMessage) message = message.substr(0, kLongestMessage) + "...";
  if (!message.empty()) message.insert(0, "Singular: ");
}

std::string run_singular(std::string_view script, bool loads_library, std::string_view needed_by,
                         const RunControl& control) {
  std::vector<std::string> command{"Singular",   "--quiet",   "--no-tty",  "--no-rc",
                                   "--no-shell", "--no-warn", "--cntrlc=q"};
  if (!loads_library) command.emplace_back("--no-stdlib");
  std::optional<ChildOutput> child = run_child(std::move(command), script, control);
  if (!child)
    throw InputError(std::string(needed_by) +
                     " needs Singular on the PATH; on Debian or Ubuntu, install the package singular");
  if (!child->succeeded || !child->errors.empty())
    throw SingularFailure(child->errors + "\n" + child->output);
  return std::move(child->output);
}

}  // namespace clrp
