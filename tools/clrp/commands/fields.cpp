#include "io/report/fields_text.h"
#include "io/report/json_writer.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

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
    CommandRunner runner(limits, input);
    const Statement statement = load_statement(input, codes.options, runner.control());
    return runner.answer(
        {[&] { return identity_of(input.title(), statement, codes.options); }},
        [&](const RunControl& control) { return find_fields(statement, codes.options, control); },
        [&](const FieldsResult& result, const LimitCheck& check) {
          print(json ? io::fields_json(statement, codes.options, result)
                     : io::describe_fields(input.title(), statement, codes.options, result, check));
        });
  }

  bool answer_row(const io::NamedRanks& row, std::size_t line, const RunControl& control,
                  std::string& output) const {
    const ClassOptions options = class_of_lines(input, codes.options);
    const FieldsResult result = find_fields(row.statement, options, control);
    output += json ? io::fields_json(row.statement, options, result, line, row.name)
                   : io::describe_fields_briefly(line, row.name, result);
    return result.stop == Stop::kNone;
  }

  [[nodiscard]] std::optional<BatchPlan> batch() const {
    if (!input.is_batch()) return std::nullopt;
    return BatchPlan{input, codes.options, limits, json,
                     by_rows(std::bind_front(&FieldsOptions::answer_row, *this))};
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
