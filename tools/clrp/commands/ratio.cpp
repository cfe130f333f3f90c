#include "io/report/json_writer.h"
#include "io/report/ratio_text.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct RatioOptions {
  InputFlags input{.edge_lists = io::EdgeLists::kPreferred};
  RunFlags limits;
  TwoSidedFlags sides;
  EmitFlag emit;
  bool csv = false;
  bool json = false;

  void declare(FlagSet& flags) {
    sides.declare(flags);
    input.declare(flags);
    limits.declare(flags);
    emit.declare(flags, {"latex"}, "Write the code as input for that system, or the proof as LaTeX");
    flags.toggle("--csv", csv, "A row for each problem");
  }

  [[nodiscard]] std::string report(const Statement& statement, const RatioResult& result,
                                   const LimitCheck& check) const {
    if (json) return io::ratio_json(statement, result);
    if (csv) return std::string(io::ratio_csv_header()) + io::ratio_csv(1, input.file, statement, result);
    if (emit.other) return io::latex_document(statement, io::theorems_of(statement, result));
    if (!emit.language)
      return io::describe_ratio(input.title(), statement, result, sides.is_converse_only(), check);
    const io::AlgebraWriter writer(
        *emit.language, statement,
        result.code ? result.code->field() : Field::of(sides.settings.fields.front()));
    return writer.header() + (result.code ? writer.code(*result.code) : "") +
           writer.footer(result.code ? "yes" : "unknown");
  }

  [[nodiscard]] ExitStatus run() const {
    CommandRunner runner(limits, input);
    const Statement statement = load_statement(input, {}, runner.control());
    return runner.answer(
        {[&] { return identity_of("ratio", input.title(), statement, sides.settings); },
         !sides.is_converse_only()},
        [&](const RunControl& control) { return find_ratio(statement, sides.settings, control); },
        [&](const RatioResult& result, const LimitCheck& check) { print(report(statement, result, check)); });
  }

  bool answer_row(const io::NamedRanks& row, std::size_t line, const RunControl& control,
                  std::string& output) const {
    const RatioResult result = find_ratio(row.statement, sides.settings, control);
    output += json  ? io::ratio_json(row.statement, result, line, row.name)
              : csv ? io::ratio_csv(line, row.name, row.statement, result)
                    : io::describe_ratio_briefly(line, row.name, row.statement, result);
    return result.stop == Stop::kNone;
  }

  [[nodiscard]] std::optional<BatchPlan> batch() const {
    require_one_output({{"--json", json}, {"--csv", csv}, {"--emit", emit.is_given()}});
    const InputFlags lines = with_graph6_recognised(input);
    if (!lines.is_batch()) return std::nullopt;
    if (emit.is_given()) throw InputError("--emit takes one problem, not a batch");
    BatchPlan plan{lines, {}, limits, json, by_rows(std::bind_front(&RatioOptions::answer_row, *this))};
    if (!sides.is_converse_only()) plan.limits.seconds = limits.seconds.value_or(kOpenEndedSeconds);
    if (csv) {
      plan.heading = io::ratio_csv_header();
      plan.write_failure = &io::failed_ratio_csv;
    }
    return plan;
  }
};

}  // namespace

const Command kRatioCommand{"ratio", "Bound the best information ratio, or a network's capacity", R"(Examples:
  clrp ratio cycle-5 --field 2,3,5
  clrp ratio multicast.dot --field 16
  clrp ratio vamos-net-itap --json > r.json && clrp verify vamos-net-itap r.json
  clrp ratio edges.txt --engine bounds --bounds shannon
  nauty-geng -c 6 | clrp ratio - --format graph6 --csv --time-limit 10)",
                            &declare_options<RatioOptions>};

}  // namespace clrp::cli
