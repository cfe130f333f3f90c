// One command to be timed.
#pragma once

#include <span>

#include "io/bench/record.h"
#include "io/bench/reply.h"
#include "tools/clrp/flags/flag_set.h"

namespace clrp::cli {

struct Trial {
  io::BenchQuestion question;
  ParsedCommand command;
  /// Where it runs, or empty for here.
  std::string folder;
  /// A check beyond the expected answer. It may be empty.
  std::function<bool(const io::Reply&)> is_right;

  [[nodiscard]] bool takes(std::string_view flag) const { return command.kinds.contains(flag); }
  /// What the command itself gives for a flag.
  [[nodiscard]] std::optional<std::string> value_of(std::string_view flag) const {
    for (const auto& [name, text] : command.typed.flags) {
      if (name == flag) return text;
    }
    return std::nullopt;
  }
  /// Otherwise it has no answer that could be checked.
  [[nodiscard]] bool prints_json() const {
    return takes("--json") && !value_of("--emit") && !value_of("--singular-script");
  }
};

/// Checks a command's words. Throws InputError.
using CommandParser = ParsedCommand (*)(std::span<const std::string> words);

}  // namespace clrp::cli
