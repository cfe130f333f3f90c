#include "search/questions/inspect/inspect.h"

#include "io/read/code_reader.h"
#include "io/report/inspection_text.h"
#include "io/report/json_writer.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct InspectOptions {
  InputFlags input;
  std::string other_file;
  io::CodeOptions given;
  InspectSettings settings;
  RunFlags limits;
  bool json = false;

  void declare(FlagSet& flags) {
    flags.positional(
        "FILE", input.file, Flag::Kind::kRequiredValue,
        "A matrix whose rows generate the code, typed or from GAP or Sage; - for standard input");
    flags.positional("OTHER", other_file, Flag::Kind::kValue, "A second code: are the two equivalent?");
    flags.value("--erasures", "E", settings.erasures, number_within(0, oracle::kMaxColumns),
                "Count the patterns of E erasures that lose information");
    flags.toggle("--exhaustive", settings.is_exhaustive, "Go on with what is out of reach in seconds");
    flags.toggle("--check-matrix", given.is_check_matrix, "The rows are parity checks");
    flags.value("-q,--field", "Q", given.field, &parse_text, "For rows with no line 'matrix:'");
    flags.value("--polynomial", "P", given.polynomial, &parse_text,
                "The field's, as 0x11b or x^8+x^4+x^3+x+1 (default: Conway's)");
    flags.toggle("--hex", given.is_hexadecimal, "The entries are in hexadecimal");
    limits.declare(flags);
  }

  [[nodiscard]] oracle::LinearCode load(const std::string& path, const RunControl& control) const {
    io::InputFile file = open_input(path, control);
    return io::read_code(file.read_all(), file.name(), given,
                         {.warn = &warn, .check = control.limit_check()});
  }

  [[nodiscard]] ExitStatus compare(CommandRunner& runner, const oracle::LinearCode& first) const {
    const oracle::LinearCode second = load(other_file, runner.control());
    return runner.answer(
        {[&] { return identity_of(input.file, first, &second); }},
        [&](const RunControl& control) { return compare_codes(first, second, control); },
        [&](const Equivalence& result, const LimitCheck& /*check*/) {
          print(json ? io::equivalence_json(result) : io::describe_equivalence(first, second, result));
        });
  }

  [[nodiscard]] ExitStatus run() const {
    if (!other_file.empty() && (settings.erasures || settings.is_exhaustive))
      throw InputError("--erasures and --exhaustive take one code, and not two");
    if (input.file == "-" && other_file == "-")
      throw InputError("only one of the codes can come from standard input");
    CommandRunner runner(limits, input, {}, {{"the second code", other_file}});
    const oracle::LinearCode code = load(input.file, runner.control());
    if (!other_file.empty()) return compare(runner, code);
    const std::string title = input.file == "-" ? "This" : input.file;
    return runner.answer(
        {[&] { return identity_of(title, code); }},
        [&](const RunControl& control) { return inspect_code(code, settings, control); },
        [&](const Inspection& result, const LimitCheck& /*check*/) {
          print(json ? io::inspection_json(code, result) : io::describe_inspection(title, code, result));
        });
  }
};

}  // namespace

const Command kInspectCommand{
    "inspect", "Give a code's parameters and the erasures that it cannot repair, or compare two codes",
    R"(Examples:
  clrp inspect golay.txt
  clrp inspect parity.txt --field 256 --hex --check-matrix --erasures 4
  clrp inspect mine.sage theirs.g)",
    &declare_options<InspectOptions>};

}  // namespace clrp::cli
