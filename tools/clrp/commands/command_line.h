#pragma once

#include <span>

#include "tools/clrp/flags/flag_set.h"
#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {

// Each takes the words after the program's name, and throws InputError for bad ones.

[[nodiscard]] ExitStatus run_command_line(std::span<const std::string> words);
/// Checks the flags of at least one word, and runs nothing.
[[nodiscard]] ParsedCommand parse_command(std::span<const std::string> words);

}  // namespace clrp::cli
