#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/census_lines.h"
#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "io/text/output_file.h"
#include "search/methods/groebner/path_gains.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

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
  SolveSettings settings;
  EmitFlag emit;
  std::optional<std::string> singular_script;
  bool json = false;

  void declare(FlagSet& flags) {
    codes.declare(flags);
    codes.declare_distances(flags);
    input.declare(flags, Flag::Kind::kValue);
    limits.declare(flags);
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

  [[nodiscard]] std::string report(const Question& question, const SolveResult& result,
                                   const LimitCheck& check) const {
    if (const std::optional<io::AlgebraWriter> writer = emit.writer(json, question))
      return writer->header() + (result.code ? writer->code(*result.code) : "") +
             writer->footer(io::answer_name(result.answer));
    if (!emit.other)
      return json ? io::answer_json(question, result) : io::describe_answer(question, result, check);
    std::vector<io::Theorem> theorems;
    if (result.proof)
      theorems.push_back(
          {fmt::format("No {} meets the constraints.", io::describe_scope(result.scope == Scope::kAllCodes)),
           {},
           *result.proof});
    return io::latex_document(question.statement, theorems);
  }

  [[nodiscard]] ExitStatus run() const {
    CommandRunner runner(limits, input, {{"--singular-script", singular_script}});
    require_text_name("--singular-script", singular_script);
    const Question question = load_question(input, codes, runner.control());
    const io::Place place{input.file.empty() ? std::string_view(question.title)
                                             : std::string_view(input.file)};
    if (singular_script) return at_place(place, [&] { return export_script(question, *singular_script); });
    // A script that cannot be written is refused before the search.
    std::ignore = at_place(place, [&] { return emit.writer(json, question); });
    return runner.answer(
        {[&] { return identity_of(question, settings); }},
        [&](const RunControl& control) { return solve(question, control, settings); },
        [&](const SolveResult& result, const LimitCheck& check) { print(report(question, result, check)); });
  }

  /// Lines of bases, with no flag that needs a Question for each.
  [[nodiscard]] bool is_census() const {
    const ClassOptions& options = codes.options;
    return input.format == InputFlags::Format::kBases && settings.engine == Engine::kAuto &&
           settings.model == Model::kAuto && options.dims.empty() && options.singletons.empty() &&
           !options.simple_size && !options.at_most && options.scale == 1;
  }

  [[nodiscard]] LineAnswerer census_answerer(const io::BatchReader& reader) const {
    Statement uniform = numbered_statement(Kind::kRankVector, input.size.value_or(0));
    uniform.matroid = std::make_shared<Matroid>(
        Matroid::Definition{.size = uniform.size(), .rank = codes.options.rank.value_or(Range()).low});
    return [&reader, is_json = json,
            writer = io::CensusJson(Question({}, std::move(uniform), codes.field(), codes.options)),
            census = std::make_shared<Census>(reader.layout(), codes.field(), settings.seed)](
               std::string_view bytes, io::Place place, const RunControl& control, std::string& output) {
      thread_local BasisMarks::Marks bases;
      if (!reader.read_marks(bytes, place, bases)) return true;
      const SolveResult result = census->represent(bases, control);
      if (is_json) {
        writer.append(output, place.line, result);
      } else {
        output += io::describe_answer_briefly(place.line, "", result);
      }
      return result.answer != Answer::kUnknown;
    };
  }

  bool answer_row(const io::NamedRanks& row, std::size_t line, const RunControl& control,
                  std::string& output) const {
    SolveSettings own = settings;
    own.generalise = false;
    const Question question(row.name, row.statement, codes.field(), class_of_lines(input, codes.options));
    const SolveResult result = solve(question, control, own);
    output +=
        json ? io::answer_json(question, result, line) : io::describe_answer_briefly(line, row.name, result);
    return result.answer != Answer::kUnknown;
  }

  [[nodiscard]] std::optional<BatchPlan> batch() const {
    if (!input.is_batch()) return std::nullopt;
    if (emit.is_given() || singular_script)
      throw InputError("--emit and --singular-script take one problem, not a batch");
    if (codes.options.distances.any())
      throw InputError("each line of a batch has its own distances, so leave those flags out");
    BatchPlan plan{input, codes.options, limits, json,
                   by_rows(std::bind_front(&SolveOptions::answer_row, *this))};
    if (is_census()) plan.answerer = std::bind_front(&SolveOptions::census_answerer, *this);
    return plan;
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
