#include "tools/clrp/commands/command.h"

#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "search/machinery/run/control.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {

std::span<const Command* const> all_commands() {
  static constexpr std::array kCommands{&kSolveCommand,    &kEnumerateCommand, &kFieldsCommand,
                                        &kRegionCommand,   &kRatioCommand,     &kProveCommand,
                                        &kTradeoffCommand, &kVerifyCommand,    &kReproduceCommand,
                                        &kDrawCommand,     &kCatalogCommand,   &kManualCommand};
  return kCommands;
}

ExitStatus run_or_report_stop(const Action& action, bool json) {
  try {
    return action();
  } catch (const Stopped& stopped) {
    if (json) print(io::stop_json(stopped.reason));
    complain(fmt::format("the work is incomplete, because {}", io::describe_stop(stopped.reason)));
    return kStopped;
  }
}

}  // namespace clrp::cli
