#include "search/solve.h"

#include <fmt/core.h>

#include "io/answer_text.h"
#include "io/json_writer.h"
#include "tools/clrp/batch.h"
#include "tools/clrp/console.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/input.h"

namespace clrp::cli {
namespace {

ExitStatus status_of(const SolveResult& result) {
  return result.answer == Answer::kUnknown ? kStopped : kAnswered;
}

SolveSettings settings_of(const SolveOptions& options) {
  SolveSettings settings;
  if (options.engine == "direct") settings.engine = Engine::kDirect;
  if (options.engine == "orbits") settings.engine = Engine::kOrbits;
  if (options.seed) settings.seed = parse_number("--seed", *options.seed, 0);
  return settings;
}

ExitStatus solve_batch(const SolveOptions& options) {
  const Field& field = parse_field(options.codes);
  const ClassOptions codes = parse_class(options.codes);
  const SolveSettings settings = settings_of(options);
  const RunLimits limits(options.run);
  const BatchFormat format(options.input, options.codes);
  io::InputFile file(options.input.file, &catch_interrupts());

  return stream_lines(file, limits.start(), [&](std::string_view bytes, io::Place place) -> LineReport {
    try {
      std::optional<Statement> statement = format.read(bytes, place);
      if (!statement) return {};
      return at_place(place, [&]() -> LineReport {
        const Question question({}, std::move(*statement), field, codes);
        RunControl control = limits.start();
        control.threads = 1;
        const SolveResult result = solve(question.problem, control, settings);
        return {options.json ? io::answer_json(question, result, place.line)
                             : io::describe_answer_briefly(place.line, result),
                {},
                status_of(result)};
      });
    } catch (const InputError& error) {
      return {
          options.json ? io::error_json(place.line, error.what()) : fmt::format("{}: error\n", place.line),
          error.what(), kBadInput};
    }
  });
}

}  // namespace

ExitStatus run_solve(const SolveOptions& options) {
  if (is_batch(options.input)) return solve_batch(options);
  const Field& field = parse_field(options.codes);
  const ClassOptions codes = parse_class(options.codes);
  const SolveSettings settings = settings_of(options);
  const RunLimits limits(options.run);
  Statement statement = load_statement(options.input, options.codes);

  return at_place({options.input.file}, [&] {
    const Question question(title_of(options.input), std::move(statement), field, codes);
    const SolveResult result = solve(question.problem, limits.start(), settings);
    print(options.json ? io::answer_json(question, result) : io::describe_answer(question, result));
    return status_of(result);
  });
}

}  // namespace clrp::cli
