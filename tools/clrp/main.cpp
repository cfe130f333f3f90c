// The command line. This is the only file that includes CLI11, which is slow to compile and to lint.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdlib>

#include "io/text/text.h"
#include "simd/target.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/cluster.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/faults.h"

namespace clrp::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  clrp catalog                                    list the built-in problems
  clrp solve fano-net --dims 2                    a binary vector code for the Fano network
  clrp solve fano-net --dims 1 --field 3          show that no scalar ternary code exists
  clrp solve my.clrp --dims 1,1,2 --json > r.json
  clrp verify my.clrp r.json
  clrp show my.clrp                               the problem as it was read
  clrp enumerate --size 8 --rank 4 --singletons 0,1 --count
  clrp fields non-fano                            the characteristics that represent it
  clrp region hn1 --max-dim 2
  clrp ratio cycle-5                              the best secret sharing scheme, with a proof
  clrp prove 'I(A;B) <= H(A)'
  clrp tradeoff storage-4-3-3 --plot curve.svg
  clrp reproduce --engines orbits,direct          the paper's tables

Exit status: 0 answered, 1 verify rejects, 2 bad input, 3 stopped by a limit or a signal.)";

/// Such as -I(A;B)+H(A)>=0, which CLI11 would take for a flag. It gets a space before it while CLI11 has it.
bool is_claim_with_minus(std::string_view word) {
  return word.starts_with('-') && !word.starts_with("--") && io::has(word, "(") && has_relation(word);
}

std::string without_guard(const std::string& text) {
  return text.starts_with(' ') && is_claim_with_minus(std::string_view(text).substr(1)) ? text.substr(1)
                                                                                        : text;
}

/// Last first, as CLI11 takes them.
std::vector<std::string> guarded_words(std::span<char* const> words) {
  std::vector<std::string> guarded;
  for (const std::string_view word : words)
    guarded.emplace_back(is_claim_with_minus(word) ? " " : "").append(word);
  std::ranges::reverse(guarded);
  return guarded;
}

void add_command(CLI::App& app, const Command& command, ExitStatus& status) {
  CLI::App& parser = *app.add_subcommand(command.name, command.help);
  FlagSet flags;
  const auto typed = std::make_shared<TypedCommand>(TypedCommand{command.name});
  parser.callback([actions = command.declare(flags), typed, &status] { status = actions.run(*typed); });
  for (const Flag& flag : flags.all()) {
    const auto set = [typed, name = flag.long_name(), parse = flag.set](const std::string& word) {
      const std::string text = without_guard(word);
      parse(text);
      typed->flags.emplace_back(name, text);
    };
    if (flag.kind == Flag::Kind::kToggle) {
      parser.add_flag_callback(flag.names, [set] { set(""); }, flag.help);
    } else {
      parser.add_option_function<std::string>(flag.names, set, flag.help)
          ->type_name(flag.type)
          ->required(flag.kind == Flag::Kind::kRequiredValue)
          ->trigger_on_parse(flag.kind == Flag::Kind::kRepeatedValue);
    }
  }
}

void choose_target() {
  const char* name = std::getenv("CLRP_TARGET");  // NOLINT(concurrency-mt-unsafe): no thread has started
  if (name == nullptr || *name == 0) return;
  const std::optional<simd::Target> target = simd::target_named(name);
  if (target && simd::use_target(*target)) return;
  std::string message = "CLRP_TARGET is '" + std::string(name) + "', but this processor runs only:";
  for (const simd::Target supported : simd::supported_targets())
    (message += ' ') += simd::target_name(supported);
  throw InputError(message);
}

ExitStatus run(int argc, char** argv) {
  ExitStatus status = kAnswered;
  CLI::App app(kProgramSummary, "clrp");
  app.set_version_flag("--version", "clrp " CLRP_VERSION " (SIMD target: " +
                                        std::string(simd::target_name(simd::active_target())) + ")");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  // Adding them all takes longer than most questions, so if the first word names one, only that is added.
  const std::string_view first_word = argc > 1 ? argv[1] : "";
  const std::span<const Command* const> commands = all_commands();
  const auto named = std::ranges::find(
      commands, first_word, [](const Command* command) { return std::string_view(command->name); });
  for (const Command* command : commands) {
    if (named == commands.end() || command == *named) add_command(app, *command, status);
  }
  // The examples are no footer of CLI11's, since from version 2.5 it would reflow them.
  const auto help = [&] {
    return app.help() + (named == commands.end() ? kExamples : (*named)->examples) + "\n";
  };
  try {
    app.parse(guarded_words(std::span(argv, argc).subspan(std::min(argc, 1))));
  } catch (const CLI::CallForHelp&) {
    print(help());
    return kAnswered;
  } catch (const CLI::Success& success) {
    app.exit(success);
    return kAnswered;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  if (app.get_subcommands().empty()) throw InputError("name a command\n\n" + help());
  return status;
}

}  // namespace
}  // namespace clrp::cli

int main(int argc, char** argv) {
  using namespace clrp::cli;
  catch_faults();
  return run_guarded([&] {
    choose_target();
    return run_on_cluster([&] { return run_guarded([&] { return run(argc, argv); }); }, &plan_batch);
  });
}
