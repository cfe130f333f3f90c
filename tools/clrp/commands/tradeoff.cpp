#include "io/export/curve_plot.h"
#include "io/report/curve_text.h"
#include "io/report/json_writer.h"
#include "io/text/output_file.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct TradeoffOptions {
  InputFlags input{.uses_rates = true};
  RunFlags limits;
  TwoSidedFlags sides;
  enum class Emit : std::uint8_t { kLatex, kPgfplots };
  std::optional<Emit> emit;
  std::optional<std::string> plot;
  bool csv = false;
  bool json = false;

  void declare(FlagSet& flags) {
    sides.declare(flags);
    input.declare(flags);
    limits.declare(flags);
    flags.value("--plot", "PATH", plot, &parse_text, "Also draw both sides there, as SVG");
    flags.toggle("--csv", csv, "A row for each corner");
    flags.choice("--emit", emit, {{"latex", Emit::kLatex}, {"pgfplots", Emit::kPgfplots}},
                 "Write the proofs, or the plot, as LaTeX");
  }

  [[nodiscard]] std::string report(const Statement& statement, const TradeoffResult& result,
                                   const LimitCheck& check) const {
    if (json) return io::tradeoff_json(statement, result);
    if (csv) return io::curve_csv(statement, result);
    if (emit == Emit::kLatex) return io::latex_document(statement, io::theorems_of(result));
    return emit ? io::curve_pgfplots(statement, result)
                : io::describe_curve(input.title(), statement, result, check);
  }

  [[nodiscard]] ExitStatus run() const {
    require_one_output({{"--json", json}, {"--csv", csv}, {"--emit", emit.has_value()}});
    CommandRunner runner(limits, input, {{"--plot", plot}});
    if (plot && extension_of(*plot) != "svg") require_text_name("--plot", plot);
    const Statement statement = load_statement(input, {}, runner.control());
    if (plot) io::require_writable(*plot);
    if (!statement.rates.names.empty() && (plot || emit == Emit::kPgfplots))
      at_place({input.file}, [&] { io::require_plottable(statement); });
    return runner.answer(
        {[&] { return identity_of("tradeoff", input.title(), statement, sides.settings); },
         !sides.is_converse_only()},
        [&](const RunControl& control) { return find_tradeoff(statement, sides.settings, control); },
        [&](const TradeoffResult& result, const LimitCheck& check) {
          print(report(statement, result, check));
          if (plot) io::write_file(*plot, io::curve_svg(input.title(), statement, result));
        });
  }
};

}  // namespace

const Command kTradeoffCommand{"tradeoff", "Find the curve of a problem's rates, from both sides",
                               R"(Examples:
  clrp tradeoff storage-4-3-3 --plot storage.svg
  clrp tradeoff caching-2-3 --csv
  clrp tradeoff problem.pd --field 2,3 --json > r.json && clrp verify problem.pd r.json)",
                               &declare_options<TradeoffOptions>};

}  // namespace clrp::cli
