#include <fmt/format.h>
#include <unistd.h>

#include "io/report/answer_text.h"
#include "io/report/json_writer.h"
#include "io/text/output_file.h"
#include "search/entry/entry_points.h"
#include "search/groebner/path_gains.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/batch.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/long_run.h"
#include "tools/clrp/run/paths.h"
#include "tools/clrp/run/run_limits.h"

namespace clrp::cli {
namespace {

ExitStatus status_of(const SolveResult& result) {
  return result.answer == Answer::kUnknown ? kStopped : kAnswered;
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

struct SolveOptions {
  InputFlags input;
  ClassFlags codes;
  RunFlags limits;
  CheckpointFlags checkpoint;
  SolveSettings settings;
  EmitFlag emit;
  std::optional<std::string> singular_script;
  bool json = false;

  void declare(FlagSet& flags) {
    codes.declare(flags);
    input.declare(flags);
    limits.declare(flags);
    checkpoint.declare(flags);
    flags.value("--engine", "{auto,direct,orbits,groebner,bounds}", settings.engine, &parse_engine,
                "The method");
    flags.choice("--model", settings.model,
                 {{"auto", Model::kAuto}, {"dense", Model::kDense}, {"sparse", Model::kSparse}},
                 "Of the direct search: a rank for every subset, or only for those that are named");
    flags.value("--seed", "N", settings.seed, number_within(0), "For the random restarts (default 0)");
    emit.declare(flags);
    flags.value("--singular-script", "PATH", singular_script, &parse_text,
                "Only write the path-gain equations, for Singular");
  }

  [[nodiscard]] ExitStatus run() const { return input.is_batch() ? solve_batch() : solve_one(); }

  [[nodiscard]] ExitStatus solve_one() const {
    const std::string_view engine = engine_name(settings.engine);
    if (checkpoint.file && (settings.engine == Engine::kGroebner || settings.engine == Engine::kBounds))
      throw InputError(
          fmt::format("--checkpoint saves a search, so it does not go with --engine {}", engine));
    require_distinct({{"the input", input.file}},
                     {{"--singular-script", singular_script}, {"--checkpoint", checkpoint.file}});
    require_text_name("--singular-script", singular_script);
    const RunLimits run_limits(limits);
    const Question question = load_question(input, codes, run_limits.control());
    return at_place({input.file}, [&] {
      if (singular_script) return export_script(question, *singular_script);
      const std::optional<io::AlgebraWriter> writer = emit.writer(json, question);
      LongRun run(checkpoint, identity_of(fmt::format("solve --engine {} --seed {}", engine, settings.seed),
                                          question, checkpoint));
      const SolveResult result = solve(question, run.join(run_limits.control()), settings);
      const bool is_saved = run.finish(result.answer != Answer::kUnknown);
      if (writer) {
        print(writer->header() + (result.code ? writer->code(*result.code) : "") +
              writer->footer(io::answer_name(result.answer)));
      } else {
        print(json ? io::answer_json(question, result) : io::describe_answer(question, result));
      }
      return is_saved ? status_of(result) : kStopped;
    });
  }

  [[nodiscard]] LineReport solve_line(io::NamedRanks row, io::Place place, const RunControl& control) const {
    ClassOptions options = codes.options;
    // There, --rank describes the lines, and not their multiples.
    if (input.format == InputFlags::Format::kBases && options.scale != 1) options.rank.reset();
    const Question question(std::move(row.name), std::move(row.statement), codes.field(), std::move(options));
    SolveSettings own = settings;
    own.generalise = false;
    const SolveResult result = solve(question, control, own);
    return {json ? io::answer_json(question, result, place.line)
                 : io::describe_answer_briefly(place.line, question.title, result),
            {},
            status_of(result)};
  }

  [[nodiscard]] ExitStatus solve_batch() const {
    if (emit.language || singular_script)
      throw InputError("--emit and --singular-script take one problem, not a batch");
    if (checkpoint.file) throw InputError("--checkpoint takes one problem, not a batch");
    RunFlags flags = limits;
    flags.quiet = flags.quiet || (input.file == "-" && ::isatty(STDIN_FILENO) != 0);  // someone is typing
    const RunLimits run_limits(flags);
    const io::BatchFormat format = batch_format(input, codes.options);
    io::InputFile file(input.file, [] { return catch_interrupts().load(); });
    const io::BatchReader reader(file, format, &warn);
    return stream_lines(
        file, run_limits.control(), [&](std::string_view bytes, io::Place place) -> LineReport {
          try {
            const RunControl control = run_limits.for_one_line();
            std::optional<io::NamedRanks> row = reader.read(bytes, place);
            return row ? at_place(place, [&] { return solve_line(std::move(*row), place, control); })
                       : LineReport();
          } catch (const InputError& error) {
            return {json ? io::error_json(place.line, error.what()) : fmt::format("{}: error\n", place.line),
                    error.what(), kBadInput};
          }
        });
  }
};

}  // namespace

const Command kSolveCommand{"solve", "Find a code, or show that there is none", R"(Examples:
  clrp solve fano-net --dims 2
  clrp solve butterfly --dims 1,1,3 --at-most
  clrp solve benaloh-leichter --dims 2,2,3,3,2
  clrp solve pappus --field 7
  clrp solve non-pappus --scale 2 --field 3
  clrp solve storage-5-4-4 --dims 10,4x5,1x20 --at-most
  clrp solve vamos-net-itap --dims 1 --engine bounds     a proof for every field
  clrp solve vamos-net-itap --dims 4 --checkpoint v.ck   the same command resumes it
  clrp solve hn1 --rank 3 --singletons 1,2 --simple-size 6
  clrp solve rays.txt --format ranks --field 3 --json
  clrp solve matroids.txt --format bases --size 9 --rank 4 --field 5)",
                            &declare_options<SolveOptions>};

}  // namespace clrp::cli
