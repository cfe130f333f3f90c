#include "io/report/json_writer.h"
#include "io/report/problem_text.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct ShowOptions {
  InputFlags input{.edge_lists = io::EdgeLists::kIfNothingElse, .uses_rates = true, .uses_claims = true};
  ClassOptions codes;
  RunFlags limits;
  bool json = false;

  void declare(FlagSet& flags) {
    input.declare(flags);
    input.declare_premises(flags);
    flags.value("--rank", "R", codes.rank, &parse_range, "Of the matroids, for --format bases");
    limits.declare_limits(flags);
  }

  /// Each question comes under a comment that gives its line.
  void show_batch(const InputFlags& batch, const RunControl& control) const {
    io::InputFile file = open_input(batch.file, control);
    const io::BatchReader reader(file, batch_format(batch, codes), &warn);
    while (const std::optional<std::string_view> bytes = file.read_line()) {
      const std::size_t line = file.line_number();
      const std::optional<io::NamedRanks> row = reader.read(*bytes, {file.name(), line});
      if (!row) continue;
      const std::string text = io::problem_text(row->statement, control.limit_check());
      print(json ? io::problem_json(row->statement, text, line, row->name)
                 : "# line " + std::to_string(line) + (row->name.empty() ? "" : ": " + row->name) + "\n" +
                       text + "\n");
    }
  }

  [[nodiscard]] ExitStatus run() const {
    const CommandRunner runner(limits, input);
    if (const InputFlags batch = with_graph6_recognised(input); batch.is_batch()) {
      show_batch(batch, runner.control());
      return kAnswered;
    }
    if (codes.rank) throw InputError("--rank goes only with --format bases here");
    const Statement statement = load_statement(input, {}, runner.control());
    const std::string text = io::problem_text(statement, runner.control().limit_check());
    print(json ? io::problem_json(statement, text) : text);
    return kAnswered;
  }
};

}  // namespace

const Command kShowCommand{"show", "Print a problem as it was read, as a plain problem file", R"(Examples:
  clrp show fano.sage
  clrp show network.dot > network.clrp
  clrp show 'I(X;Z) <= I(X;Y)' --given X/Y/Z)",
                           &declare_options<ShowOptions>};

}  // namespace clrp::cli
