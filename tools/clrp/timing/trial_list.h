#pragma once

#include "tools/clrp/timing/trial.h"

namespace clrp::cli {

/// A list of commands (docs/bench.md). Throws InputError, with the line, for any that could not be timed.
[[nodiscard]] std::vector<Trial> read_trials(const std::string& path, CommandParser parse);

/// The files that it names.
[[nodiscard]] std::vector<std::string> files_of(const Trial& trial);

}  // namespace clrp::cli
