// This is the only file that includes CLI11, which is slow to compile and to lint.
#include "tools/clrp/commands/command_line.h"

#include <CLI/CLI.hpp>
#include <algorithm>

#include "io/text/text.h"
#include "simd/target.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/console.h"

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
  clrp bench                                      score this build on its library of questions
  clrp reproduce --engines orbits,direct          the paper's tables

Exit status: 0 answered, 1 verify rejects or an answer is wrong, 2 bad input, 3 stopped by a limit or a signal.)";

/// Such as -I(A;B)+H(A)>=0, which CLI11 would take for a flag. It gets a space before it while CLI11 has it.
bool is_claim_with_minus(std::string_view word) {
  return word.starts_with('-') && !word.starts_with("--") && io::has(word, "(") && has_relation(word);
}

std::string without_guard(const std::string& text) {
  return text.starts_with(' ') && is_claim_with_minus(std::string_view(text).substr(1)) ? text.substr(1)
                                                                                        : text;
}

/// Last first, as CLI11 takes them.
std::vector<std::string> guarded_words(std::span<const std::string> words) {
  std::vector<std::string> guarded;
  for (const std::string_view word : words)
    guarded.emplace_back(is_claim_with_minus(word) ? " " : "").append(word);
  std::ranges::reverse(guarded);
  return guarded;
}

using OnParsed = std::function<void(const Actions&, const TypedCommand&)>;

void add_command(CLI::App& app, const Command& command, const OnParsed& on_parsed) {
  CLI::App& parser = *app.add_subcommand(command.name, command.help);
  FlagSet flags;
  const auto typed = std::make_shared<TypedCommand>(TypedCommand{command.name});
  parser.callback([actions = command.declare(flags), typed, on_parsed] { on_parsed(actions, *typed); });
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

}  // namespace

ExitStatus run_command_line(std::span<const std::string> words) {
  ExitStatus status = kAnswered;
  CLI::App app(kProgramSummary, "clrp");
  app.set_version_flag("--version", "clrp " CLRP_VERSION " (SIMD target: " +
                                        std::string(simd::target_name(simd::active_target())) + ")");
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);
  // Adding them all takes longer than most questions, so if the first word names one, only that is added.
  const Command* const named = words.empty() ? nullptr : command_named(words[0]);
  for (const Command* command : all_commands()) {
    if (named == nullptr || command == named)
      add_command(app, *command,
                  [&](const Actions& actions, const TypedCommand& typed) { status = actions.run(typed); });
  }
  // The examples are no footer of CLI11's, since from version 2.5 it would reflow them.
  const auto help = [&] { return app.help() + (named == nullptr ? kExamples : named->examples) + "\n"; };
  try {
    app.parse(guarded_words(words));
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

ParsedCommand parse_command(std::span<const std::string> words) {
  const Command* const command = command_named(words[0]);
  if (command == nullptr) throw InputError(io::quoted(words[0]) + " is no command of clrp");
  ParsedCommand parsed;
  FlagSet flags;
  std::ignore = command->declare(flags);
  for (const Flag& flag : flags.all()) parsed.kinds.emplace(flag.long_name(), flag.kind);
  CLI::App app;
  app.set_help_flag();
  add_command(app, *command,
              [&](const Actions& /*actions*/, const TypedCommand& typed) { parsed.typed = typed; });
  try {
    app.parse(guarded_words(words));
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  return parsed;
}

}  // namespace clrp::cli
