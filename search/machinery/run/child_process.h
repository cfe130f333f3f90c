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

struct MeasuredCommand {
  /// The program's path first.
  std::vector<std::string> words;
  /// Each as NAME=VALUE, in place of this process's.
  std::vector<std::string> variables;
  /// Empty for this process's.
  std::string folder;
  /// For an output that may be huge.
  bool keeps_only_last_line = false;
};

struct MeasuredChild {
  /// kNone, or why it was killed.
  Stop stop = Stop::kNone;
  int exit_status = 0;
  /// That ended it, or zero.
  int signal = 0;
  std::string output;
  std::string errors;
  double wall_seconds = 0;
  /// These two include its own children.
  double cpu_seconds = 0;
  std::size_t peak_bytes = 0;
};

/// Runs a program with an empty input, and kills it if the run is stopped.
[[nodiscard]] MeasuredChild run_measured(MeasuredCommand command, const RunControl& control);

}  // namespace clrp
