#pragma once

#include <memory>
#include <span>

#include "tools/clrp/flags/flag_set.h"
#include "tools/clrp/run/batch.h"
#include "tools/clrp/run/exit_status.h"

namespace clrp::cli {

/// What to do once the flags are parsed.
struct Actions {
  std::function<ExitStatus(const TypedCommand&)> run;
  /// Nothing unless they ask for a batch.
  std::function<std::optional<BatchPlan>()> batch;
};

struct Command {
  const char* name;
  const char* help;
  const char* examples;
  Actions (*declare)(FlagSet& flags);
};

/// Reports a run that is stopped before it has anything else to say.
[[nodiscard]] ExitStatus run_or_report_stop(const std::function<ExitStatus()>& action, bool json);

/// For Command::declare. `Options` has declare(flags) and run(), and may have `json` and batch().
template <class Options>
Actions declare_options(FlagSet& flags) {
  const auto options = std::make_shared<Options>();
  if constexpr (requires { options->json; })
    flags.toggle("--json", options->json, "One JSON object on each line");
  options->declare(flags);
  const auto batch = [options]() -> std::optional<BatchPlan> {
    if constexpr (requires { options->batch(); }) return options->batch();
    return std::nullopt;
  };
  const auto run = [options, batch](const TypedCommand& typed) {
    bool json = false;
    if constexpr (requires { options->json; }) json = options->json;
    const std::optional<BatchPlan> plan = batch();
    return run_or_report_stop([&] { return plan ? run_batch(*plan, typed) : options->run(); }, json);
  };
  return {run, batch};
}

extern const Command kSolveCommand;
extern const Command kEnumerateCommand;
extern const Command kFieldsCommand;
extern const Command kRegionCommand;
extern const Command kRatioCommand;
extern const Command kProveCommand;
extern const Command kTradeoffCommand;
extern const Command kInspectCommand;
extern const Command kShowCommand;
extern const Command kVerifyCommand;
extern const Command kBenchCommand;
extern const Command kReproduceCommand;
extern const Command kDrawCommand;
extern const Command kCatalogCommand;
extern const Command kManualCommand;

/// In the order of the help.
[[nodiscard]] std::span<const Command* const> all_commands();
/// Null if there is none.
[[nodiscard]] const Command* command_named(std::string_view name);

/// For a command that process 0 has found to be a batch.
[[nodiscard]] BatchPlan plan_batch(const TypedCommand& typed);

inline constexpr const char* kProgramSummary =
    "Are there subspaces over GF(q) whose ranks satisfy given constraints?";

}  // namespace clrp::cli
