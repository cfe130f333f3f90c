#include "tools/clrp/commands/command.h"

#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "search/machinery/run/control.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {

std::span<const Command* const> all_commands() {
  static constexpr std::array kCommands{
      &kSolveCommand, &kEnumerateCommand, &kFieldsCommand,  &kRegionCommand,  &kRatioCommand,
      &kProveCommand, &kTradeoffCommand,  &kInspectCommand, &kShowCommand,    &kVerifyCommand,
      &kBenchCommand, &kReproduceCommand, &kDrawCommand,    &kCatalogCommand, &kManualCommand};
  return kCommands;
}

const Command* command_named(std::string_view name) {
  const std::span<const Command* const> commands = all_commands();
  const auto found = std::ranges::find(
      commands, name, [](const Command* command) { return std::string_view(command->name); });
  return found == commands.end() ? nullptr : *found;
}

BatchPlan plan_batch(const TypedCommand& typed) {
  FlagSet flags;
  const Actions actions = command_named(typed.name)->declare(flags);
  for (const auto& [name, text] : typed.flags)
    std::ranges::find(flags.all(), name, &Flag::long_name)->set(text);
  std::optional<BatchPlan> plan = actions.batch();
  if (!plan) throw std::logic_error("the processes disagree about a batch");
  return std::move(*plan);
}

ExitStatus run_or_report_stop(const std::function<ExitStatus()>& action, bool json) {
  ExitStatus status = kStopped;
  if (const Stop stop = run_until_stopped([&] { status = action(); }); stop != Stop::kNone) {
    if (json) print(io::stop_json(stop));
    complain(fmt::format("the work is incomplete, because {}", io::describe_stop(stop)));
  }
  return status;
}

}  // namespace clrp::cli
