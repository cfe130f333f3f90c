#include "core/problem/code_check.h"

#include <fmt/core.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "io/stored/result_reader.h"
#include "search/bounds/proof_checker.h"
#include "search/ratio/ratio.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"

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

std::optional<std::string> fault_in_code(const io::SavedResult& result, const Statement& statement,
                                         const Field& field, ClassOptions codes) {
  if (result.field && *result.field != field.order())
    return fmt::format("it is over GF({}), not {}", *result.field, field.name());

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

/// A result of `ratio` claims one bound by its proof and one by its code. Where either is missing, so is the
/// claim.
std::optional<std::string> fault_in_ratio(const io::SavedResult& result, const Statement& statement,
                                          const Field& field) {
  const bounds::Premises premises = bounds::Premises::for_ratio(statement);
  const bounds::Conclusion conclusion =
      result.proof ? bounds::check_proof(premises, *result.proof) : bounds::Conclusion{"", 0};
  if (!conclusion.fault.empty()) return conclusion.fault;
  std::optional<std::string> proved = reported_ratio(statement, conclusion.least_ratio);
  std::optional<std::string> achieved =
      reported_ratio(statement, result.code ? ratio_of(statement, result.arrangement(field)) : std::nullopt);
  if (statement.kind == Kind::kNetwork) std::swap(proved, achieved);
  if (result.lower == proved && result.upper == achieved) return std::nullopt;
  return fmt::format("its proof and code give {} and {} as lower and upper, which is not what it claims",
                     proved.value_or(""), achieved.value_or(""));
}

/// `claim` receives what a valid proof shows.
std::optional<std::string> fault_of(const io::SavedResult& result, const Statement& statement,
                                    const Field& field, const ClassOptions& codes, std::string& claim) {
  if (!result.variables.empty() && result.variables != statement.names)
    return "its variables are not the problem's";
  if (result.code) {
    if (auto fault = fault_in_code(result, statement, field, codes)) return fault;
  }
  if (result.lower || result.upper) {
    claim = fmt::format("the bounds {} and {} hold", result.lower.value_or(""), result.upper.value_or(""));
    return fault_in_ratio(result, statement, field);
  }
  if (!result.proof) return std::nullopt;
  const Question question({}, statement, field, codes);
  const bounds::Conclusion conclusion =
      bounds::check_proof(bounds::Premises::of(question.problem), *result.proof);
  claim = fmt::format("by {}, there is no linear code over any field with\n{}",
                      io::describe_rules(result.proof->strongest_rule()), io::describe_class(question));
  claim.pop_back();
  return conclusion.is_contradiction() ? std::nullopt : std::optional(conclusion.fault);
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
  std::size_t proofs = 0;
  while (const std::optional<io::SavedResult> result = io::read_result(results)) {
    if (!result->code && !result->proof) continue;
    std::string claim;
    const Statement& statement = statements.answered_by(*result);
    const std::optional<std::string> fault = at_place(result->place, [&] {
      const Field& field = result->field && !options.codes.field ? Field::of(*result->field) : flag_field;
      return fault_of(*result, statement, field, class_to_check(result->options, flags), claim);
    });
    ++checked;
    proofs += claim.empty() ? 0 : 1;
    if (!options.json && !fault && !claim.empty()) print(fmt::format("Valid: {}\n", claim));
    rejected += fault ? 1 : 0;
    if (options.json) print(io::verdict_json(result->place.line, fault));
    if (!options.json && fault) print(fmt::format("Rejected: {}\n", result->place.error(*fault).what()));
  }
  if (checked == 0)
    throw io::Place{results.name()}.error(
        "there is no code or proof in it to check; a no by search carries neither");
  if (!options.json && rejected == 0 && checked > proofs) {
    print(fmt::format(
        "Valid: {} every constraint of {}.\n",
        checked - proofs == 1 ? "the code meets" : fmt::format("all {} codes meet", checked - proofs),
        title_of(options.input)));
  }
  return rejected == 0 ? kAnswered : kRejected;
}

}  // namespace clrp::cli
