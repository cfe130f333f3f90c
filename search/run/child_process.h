#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "search/run/control.h"

namespace clrp {

struct ChildOutput {
  /// It exited by itself, with status 0.
  bool succeeded = false;
  std::string output;
  std::string errors;
};

/// Runs a program from the PATH, with no shell. Returns nothing if there is no such program. If the run is
/// stopped, the child is killed and Stopped is thrown.
[[nodiscard]] std::optional<ChildOutput> run_child(std::vector<std::string> command, std::string_view input,
                                                   const RunControl& control);

}  // namespace clrp
