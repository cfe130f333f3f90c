#include "tools/clrp/commands/command.h"

#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "search/machinery/run/control.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {

std::span<const Command* const> all_commands() {
  static constexpr std::array kCommands{
      &kSolveCommand,     &kEnumerateCommand, &kFieldsCommand,  &kRegionCommand, &kRatioCommand,
      &kProveCommand,     &kTradeoffCommand,  &kInspectCommand, &kShowCommand,   &kVerifyCommand,
      &kReproduceCommand, &kDrawCommand,      &kCatalogCommand, &kManualCommand};
  return kCommands;
}

BatchPlan plan_batch(const TypedCommand& typed) {
  const auto name_of = [](const Command* command) { return std::string_view(command->name); };
  FlagSet flags;
  const Actions actions = (*std::ranges::find(all_commands(), typed.name, name_of))->declare(flags);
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
