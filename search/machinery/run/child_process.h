#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "search/machinery/run/control.h"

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

/// Runs `work` in a copy of this process, for a library that cannot be interrupted. `work` may use no other
/// thread and no lock. Throws Stopped as run_child() does, and if the copy fails.
[[nodiscard]] std::string run_forked(const std::function<std::string()>& work, const RunControl& control);

}  // namespace clrp
