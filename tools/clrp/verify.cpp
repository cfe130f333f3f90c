#include "core/verify.h"

#include <fmt/core.h>

#include "io/json_writer.h"
#include "io/result_reader.h"
#include "tools/clrp/console.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/input.h"

namespace clrp::cli {
namespace {

/// The problem that each saved result answers: one for all, or the line of a batch that it names.
class Statements {
 public:
  explicit Statements(const VerifyOptions& options) {
    if (is_batch(options.input)) {
      batch_.emplace(options.input, options.codes);
    } else {
      current_ = load_statement(options.input, options.codes);
    }
  }

  const Statement& answered_by(const io::SavedResult& result) {
    if (!batch_) return current_;
    io::InputFile& file = batch_->file;
    std::optional<std::string_view> line;
    while (file.line_number() < result.batch_line && (line = file.read_line())) continue;
    std::optional<Statement> statement =
        line ? batch_->format.read(*line, {file.name(), file.line_number()}) : std::nullopt;
    if (!statement) throw result.place.error("its \"line\" is not a later question of " + file.name());
    return current_ = std::move(*statement);
  }

 private:
  struct Batch {
    Batch(const InputFlags& input, const ClassFlags& codes) : format(input, codes), file(input.file) {}

    BatchFormat format;
    io::InputFile file;
  };

  std::optional<Batch> batch_;
  Statement current_;
};

/// Flags override what the result says was asked.
ClassOptions class_to_check(ClassOptions saved, const ClassOptions& flags) {
  if (!flags.dims.empty()) saved.dims = flags.dims;
  if (!flags.dims.empty() || flags.at_most) saved.at_most = flags.at_most;
  if (!flags.singletons.empty()) saved.singletons = flags.singletons;
  if (flags.rank) saved.rank = flags.rank;
  if (flags.simple_size) saved.simple_size = flags.simple_size;
  return saved;
}

std::optional<std::string> fault_of(const io::SavedResult& result, const Statement& statement,
                                    const Field& field, ClassOptions codes) {
  if (result.field && *result.field != field.order())
    return fmt::format("it is over GF({}), not {}", *result.field, field.name());
  if (!result.variables.empty() && result.variables != statement.names)
    return "its variables are not the problem's";
  std::optional<Arrangement> code;
  try {
    code = result.arrangement(field);
  } catch (const InputError& error) {
    return error.what();
  }
  if (code->size() != statement.size())
    return fmt::format("it has {} subspaces for {} variables", code->size(), statement.size());
  if (!result.dims.empty() && result.dims != code->dims())
    return "the code's dimensions are not its \"dims\"";
  if (codes.dims.empty() && codes.singletons.empty() && statement.ranks.empty()) codes.dims = code->dims();
  return find_fault(make_problem(statement, field, codes), *code, statement.names);
}

}  // namespace

ExitStatus run_verify(const VerifyOptions& options) {
  if (options.input.file == "-" && options.result_file == "-")
    throw InputError("only one file can be standard input");
  const Field& flag_field = parse_field(options.codes);
  const ClassOptions flags = parse_class(options.codes);
  Statements statements(options);
  io::InputFile results(options.result_file);

  std::size_t checked = 0;
  std::size_t rejected = 0;
  while (const std::optional<io::SavedResult> result = io::read_result(results)) {
    if (!result->code) continue;
    const Statement& statement = statements.answered_by(*result);
    const std::optional<std::string> fault = at_place(result->place, [&] {
      const Field& field = result->field && !options.codes.field ? Field::of(*result->field) : flag_field;
      return fault_of(*result, statement, field, class_to_check(result->options, flags));
    });
    ++checked;
    rejected += fault ? 1 : 0;
    if (options.json) print(io::verdict_json(result->place.line, fault));
    if (!options.json && fault) print(fmt::format("Rejected: {}\n", result->place.error(*fault).what()));
  }
  if (checked == 0)
    throw io::Place{results.name()}.error("there is no code in it to check; only a yes carries one");
  if (!options.json && rejected == 0) {
    print(fmt::format("Valid: {} every constraint of {}.\n",
                      checked == 1 ? "the code meets" : fmt::format("all {} codes meet", checked),
                      title_of(options.input)));
  }
  return rejected == 0 ? kAnswered : kRejected;
}

}  // namespace clrp::cli
