#include "io/report/json_writer.h"
#include "io/report/ratio_text.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/batch.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/long_run.h"
#include "tools/clrp/run/paths.h"

namespace clrp::cli {
namespace {

struct RatioOptions {
  InputFlags input{.edge_lists = io::EdgeLists::kPreferred};
  RunFlags limits;
  CheckpointFlags checkpoint;
  TwoSidedFlags sides;
  EmitFlag emit;
  bool csv = false;
  bool json = false;

  void declare(FlagSet& flags) {
    sides.declare(flags);
    input.declare(flags);
    limits.declare(flags);
    checkpoint.declare(flags);
    emit.declare(flags, {"latex"}, "Write the code as input for that system, or the proof as LaTeX");
    flags.toggle("--csv", csv, "A row for each problem");
  }

  [[nodiscard]] ExitStatus run() const {
    require_one_output({{"--json", json}, {"--csv", csv}, {"--emit", emit.is_given()}});
    const InputFlags resolved = with_graph6_recognised(input);
    return resolved.is_batch() ? run_batch(resolved) : run_one();
  }

  [[nodiscard]] std::string report(const Statement& statement, const RatioResult& result) const {
    if (json) return io::ratio_json(statement, result);
    if (csv) return std::string(io::ratio_csv_header()) + io::ratio_csv(1, input.file, statement, result);
    if (emit.other) return io::latex_document(statement, io::theorems_of(statement, result));
    if (!emit.language) return io::describe_ratio(input.title(), statement, result, sides.is_converse_only());
    const io::AlgebraWriter writer(
        *emit.language, statement,
        result.code ? result.code->field() : Field::of(sides.settings.fields.front()));
    return writer.header() + (result.code ? writer.code(*result.code) : "") +
           writer.footer(result.code ? "yes" : "unknown");
  }

  [[nodiscard]] ExitStatus run_one() const {
    require_distinct({{"the input", input.file}}, {{"--checkpoint", checkpoint.file}});
    const RunLimits run_limits(limits);
    const Statement statement = load_statement(input, {}, run_limits.control());
    return at_place({input.file}, [&] {
      LongRun run(checkpoint, identity_of("ratio " + sides.as_typed(), input.title(), statement, checkpoint));
      const RatioResult result =
          find_ratio(statement, sides.settings,
                     run.join(sides.is_converse_only() ? run_limits.control() : run_limits.open_ended()));
      const bool is_saved = run.finish(result.stop == Stop::kNone);
      print(report(statement, result));
      return result.stop == Stop::kNone && is_saved ? kAnswered : kStopped;
    });
  }

  [[nodiscard]] ExitStatus run_batch(const InputFlags& lines) const {
    if (emit.is_given() || checkpoint.file)
      throw InputError("--emit and --checkpoint take one problem, not a batch");
    RunFlags each = limits;
    if (!sides.is_converse_only()) each.seconds = limits.seconds.value_or(kOpenEndedSeconds);
    Batch batch(lines, {}, each, json);
    if (csv) {
      print(io::ratio_csv_header());
      batch.write_failures_with(&io::failed_ratio_csv);
    }
    return batch.answer_each(
        [&](const io::NamedRanks& row, std::size_t line, const RunControl& control, std::string& output) {
          const RatioResult result = find_ratio(row.statement, sides.settings, control);
          output += json  ? io::ratio_json(row.statement, result, line, row.name)
                    : csv ? io::ratio_csv(line, row.name, row.statement, result)
                          : io::describe_ratio_briefly(line, row.name, row.statement, result);
          return result.stop == Stop::kNone ? kAnswered : kStopped;
        });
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
