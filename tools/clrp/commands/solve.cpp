#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/census_lines.h"
#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "io/text/output_file.h"
#include "search/methods/groebner/path_gains.h"
#include "search/questions/entry_points.h"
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
    codes.declare_distances(flags);
    input.declare(flags, Flag::Kind::kValue);
    limits.declare(flags);
    checkpoint.declare(flags);
    flags.value("--engine", "{auto,direct,orbits,groebner,bounds}", settings.engine, &parse_engine,
                "The method");
    flags.choice("--model", settings.model,
                 {{"auto", Model::kAuto}, {"dense", Model::kDense}, {"sparse", Model::kSparse}},
                 "Of the direct search: a rank for every subset, or only for those that are named");
    declare_growth(flags, settings.growth);
    flags.value("--seed", "N", settings.seed, number_within(0), "For the random restarts (default 0)");
    declare_bounds(flags, "--bounds", settings.strongest,
                   "The strongest rule that the proof of a no may use");
    emit.declare(flags, {"latex"}, "Write the code as input for that system, or the proof of a no as LaTeX");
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
    return at_place({input.file.empty() ? question.title : input.file}, [&] {
      if (singular_script) return export_script(question, *singular_script);
      const std::optional<io::AlgebraWriter> writer = emit.writer(json, question);
      LongRun run(checkpoint, identity_of(fmt::format("solve --engine {} --seed {}{}", engine, settings.seed,
                                                      growth_as_typed(settings.growth)),
                                          question, checkpoint));
      const SolveResult result = solve(question, run.join(run_limits.control()), settings);
      const bool is_saved = run.finish(result.answer != Answer::kUnknown);
      if (writer) {
        print(writer->header() + (result.code ? writer->code(*result.code) : "") +
              writer->footer(io::answer_name(result.answer)));
      } else if (emit.other) {
        std::vector<io::Theorem> theorems;
        if (result.proof)
          theorems.push_back({fmt::format("No {} meets the constraints.",
                                          io::describe_scope(result.scope == Scope::kAllCodes)),
                              {},
                              *result.proof});
        print(io::latex_document(question.statement, theorems));
      } else {
        print(json ? io::answer_json(question, result) : io::describe_answer(question, result));
      }
      return is_saved ? status_of(result) : kStopped;
    });
  }

  /// Lines of bases, with no flag that needs a Question for each.
  [[nodiscard]] bool is_census() const {
    const ClassOptions& options = codes.options;
    return input.format == InputFlags::Format::kBases && settings.engine == Engine::kAuto &&
           settings.model == Model::kAuto && options.dims.empty() && options.singletons.empty() &&
           !options.simple_size && !options.at_most && options.scale == 1;
  }

  [[nodiscard]] ExitStatus solve_census(Batch& batch) const {
    Statement uniform = numbered_statement(Kind::kRankVector, input.size.value_or(0));
    uniform.matroid = std::make_shared<Matroid>(
        Matroid::Definition{.size = uniform.size(), .rank = codes.options.rank.value_or(Range()).low});
    const Field& field = codes.field();
    const io::CensusJson writer(Question({}, std::move(uniform), field, codes.options));
    Census census(batch.layout(), field, settings.seed);
    return batch.answer_each_matroid([&](const BasisMarks::Marks& bases, std::size_t line,
                                         const RunControl& control, std::string& output) {
      const SolveResult result = census.represent(bases, control);
      if (json) {
        writer.append(output, line, result);
      } else {
        output += io::describe_answer_briefly(line, "", result);
      }
      return status_of(result);
    });
  }

  [[nodiscard]] ExitStatus solve_batch() const {
    if (emit.is_given() || singular_script)
      throw InputError("--emit and --singular-script take one problem, not a batch");
    if (checkpoint.file) throw InputError("--checkpoint takes one problem, not a batch");
    if (input.file.empty()) throw InputError("a batch needs a FILE, or - for standard input");
    if (codes.options.distances.any())
      throw InputError("each line of a batch has its own distances, so leave those flags out");
    Batch batch(input, codes.options, limits, json);
    if (is_census()) return solve_census(batch);
    const ClassOptions options = class_of_lines(input, codes.options);
    SolveSettings own = settings;
    own.generalise = false;
    return batch.answer_each(
        [&](const io::NamedRanks& row, std::size_t line, const RunControl& control, std::string& output) {
          const Question question(row.name, row.statement, codes.field(), options);
          const SolveResult result = solve(question, control, own);
          output += json ? io::answer_json(question, result, line)
                         : io::describe_answer_briefly(line, row.name, result);
          return status_of(result);
        });
  }
};

}  // namespace

const Command kSolveCommand{"solve", "Find a code, or show that there is none", R"(Examples:
  clrp solve fano-net --dims 2
  clrp solve butterfly --dims 1,1,3 --at-most
  clrp solve benaloh-leichter --dims 2,2,3,3,2
  clrp solve pappus --field 7
  clrp solve --size 24 --rank 12 --dims 1 --distance 8
  clrp solve non-pappus --scale 2 --field 3
  clrp solve storage-5-4-4 --dims 10,4x5,1x20 --at-most
  clrp solve vamos-net-itap --dims 1 --engine bounds     a proof for every field
  clrp solve vamos-net-itap --dims 4 --checkpoint v.ck   the same command resumes it
  clrp solve hn1 --rank 3 --singletons 1,2 --simple-size 6
  clrp solve rays.txt --format ranks --field 3 --json
  clrp solve matroids.txt --format bases --size 9 --rank 4 --field 5)",
                            &declare_options<SolveOptions>};

}  // namespace clrp::cli
