#include "io/report/fields_text.h"
#include "io/report/json_writer.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/batch.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"

namespace clrp::cli {
namespace {

struct FieldsOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags limits;
  bool json = false;

  void declare(FlagSet& flags) {
    codes.declare_class(flags);
    input.declare(flags);
    limits.declare(flags);
  }

  [[nodiscard]] ExitStatus run() const {
    if (input.is_batch()) return run_batch();
    const RunLimits run_limits(limits);
    const Statement statement = load_statement(input, codes.options, run_limits.control());
    return at_place({input.file}, [&] {
      const FieldsResult result = find_fields(statement, codes.options, run_limits.control());
      print(json ? io::fields_json(statement, codes.options, result)
                 : io::describe_fields(input.title(), statement, codes.options, result));
      return result.stop == Stop::kNone ? kAnswered : kStopped;
    });
  }

  [[nodiscard]] ExitStatus run_batch() const {
    const ClassOptions options = class_of_lines(input, codes.options);
    return Batch(input, codes.options, limits, json)
        .answer_each(
            [&](const io::NamedRanks& row, std::size_t line, const RunControl& control, std::string& output) {
              const FieldsResult result = find_fields(row.statement, options, control);
              output += json ? io::fields_json(row.statement, options, result, line, row.name)
                             : io::describe_fields_briefly(line, row.name, result);
              return result.stop == Stop::kNone ? kAnswered : kStopped;
            });
  }
};

}  // namespace

const Command kFieldsCommand{
    "fields", "Find the characteristics in which there is a representation or a code", R"(Examples:
  clrp fields non-fano
  clrp fields fano-net --dims 1
  clrp fields matroids.txt --format bases --size 9 --rank 4 --json)",
    &declare_options<FieldsOptions>};

}  // namespace clrp::cli
