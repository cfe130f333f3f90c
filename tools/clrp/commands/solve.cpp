#include "search/entry/solve.h"

#include <fmt/core.h>
#include <unistd.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "io/text/output_file.h"
#include "search/groebner/path_gains.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/run/batch.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/long_run.h"

namespace clrp::cli {
namespace {

ExitStatus status_of(const SolveResult& result) {
  return result.answer == Answer::kUnknown ? kStopped : kAnswered;
}

SolveSettings settings_of(const SolveOptions& options) {
  SolveSettings settings;
  settings.engine = parse_engine(options.engine);
  settings.generalise = !is_batch(options.input);
  if (options.seed) settings.seed = parse_number("--seed", *options.seed, 0);
  return settings;
}

ExitStatus export_script(const Question& question, const std::string& path) {
  const std::string script = groebner::PathGains(question).singular_script();
  if (path == "-") {
    print(script);
  } else {
    io::require_writable(path);
    io::write_file(path, script);
  }
  return kAnswered;
}

ExitStatus solve_batch(const SolveOptions& options) {
  if (!options.emit.empty() || options.singular_script)
    throw InputError("--emit and --singular-script take one problem, not a batch");
  if (options.checkpoint.file) throw InputError("--checkpoint takes one problem, not a batch");
  const Field& field = parse_field(options.codes);
  const ClassOptions codes = parse_class(options.codes);
  const SolveSettings settings = settings_of(options);
  RunFlags flags = options.run;
  flags.quiet =
      flags.quiet || (options.input.file == "-" && ::isatty(STDIN_FILENO) != 0);  // someone is typing
  const RunLimits limits(flags);
  const BatchFormat format(options.input, options.codes);
  io::InputFile file(options.input.file, &catch_interrupts());

  return stream_lines(file, limits.start(), [&](std::string_view bytes, io::Place place) -> LineReport {
    try {
      std::optional<Statement> statement = format.read(bytes, place);
      if (!statement) return {};
      return at_place(place, [&]() -> LineReport {
        const Question question({}, std::move(*statement), field, codes);
        const SolveResult result = solve(question, limits.start().aside(), settings);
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
  if (options.checkpoint.file && (settings.engine == Engine::kGroebner || settings.engine == Engine::kBounds))
    throw InputError("--checkpoint saves a search, so it does not go with --engine " + options.engine);
  const RunLimits limits(options.run);
  Statement statement = load_statement(options.input, options.codes);

  return at_place({options.input.file}, [&] {
    const Question question(title_of(options.input), std::move(statement), field, codes);
    if (options.singular_script) return export_script(question, *options.singular_script);
    const std::optional<io::AlgebraWriter> writer = parse_emit(options.emit, options.json, question);
    LongRun run(
        options.checkpoint,
        identity_of(fmt::format("solve --engine {} --seed {}", options.engine, settings.seed), question));
    const SolveResult result = solve(question, run.join(limits.start()), settings);
    const bool is_saved = run.finish(result.answer != Answer::kUnknown);
    if (writer) {
      print(writer->header() + (result.code ? writer->code(*result.code) : "") +
            writer->footer(io::answer_name(result.answer)));
    } else {
      print(options.json ? io::answer_json(question, result) : io::describe_answer(question, result));
    }
    return is_saved ? status_of(result) : kStopped;
  });
}

}  // namespace clrp::cli
