// The command line. This is the only file that includes CLI11, which is slow to compile and to lint.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <cstdlib>
#include <string_view>

#include "clrp/error.h"
#include "simd/target.h"
#include "tools/clrp/options.h"
#include "tools/clrp/run/cluster.h"
#include "tools/clrp/run/faults.h"

namespace clrp::cli {
namespace {

constexpr const char* kExamples = R"(Examples:
  clrp catalog                                    list the built-in problems
  clrp solve fano-net --dims 2                    a binary vector code for the Fano network
  clrp solve fano-net --dims 1 --field 3          show that no scalar ternary code exists
  clrp solve my.clrp --dims 1,1,2 --json > r.json
  clrp verify my.clrp r.json
  clrp enumerate --size 8 --rank 4 --singletons 0,1 --count
  clrp region hn1 --max-dim 2
  clrp reproduce --engines orbits,direct          the paper's tables

Exit status: 0 answered, 1 verify rejects, 2 bad input, 3 stopped by a limit or a signal.)";

constexpr const char* kSolveExamples = R"(Examples:
  clrp solve fano-net --dims 2
  clrp solve butterfly --dims 1,1,3 --at-most
  clrp solve benaloh-leichter --dims 2,2,3,3,2
  clrp solve pappus --field 7
  clrp solve vamos-net-itap --dims 1 --engine bounds     a proof for every field
  clrp solve vamos-net-itap --dims 4 --checkpoint v.ck   the same command resumes it
  clrp solve hn1 --rank 3 --singletons 1,2 --simple-size 6
  clrp solve rays.txt --format ranks --field 3 --json
  clrp solve matroids.txt --format bases --size 9 --rank 4 --field 5)";

constexpr const char* kEnumerateExamples = R"(Examples:
  clrp enumerate --size 8 --rank 4 --singletons 0,1 --count     binary matroids
  clrp enumerate example-1 --up-to strong
  clrp enumerate hn1 --rank 3 --singletons 1,2 --simple-size 6 --json
  mpirun -n 4 clrp enumerate --size 8 --rank 5 --singletons 2 --json -o all.json --checkpoint all.ck)";

constexpr const char* kRegionExamples = R"(Examples:
  clrp region hn1 --max-dim 2 --rank 1..4
  clrp region fano-net --max-dim 1 --field 3 --ine fano.ine --ext fano.ext
  clrp region hn1 --outer shannon                 the exact region, if the codes meet the bound)";

constexpr const char* kRatioExamples = R"(Examples:
  clrp ratio cycle-5 --field 2,3,5
  clrp ratio vamos-net-itap --json > r.json && clrp verify vamos-net-itap r.json)";

constexpr const char* kReproduceExamples = R"(Examples:
  clrp reproduce --engines orbits,direct --plots figures
  clrp reproduce --tables vamos,mdcs --format latex --repeats 5
  clrp reproduce --questions mine.txt --field 2,3,4 --threads 1,8 --engines direct --format csv)";

constexpr const char* kDrawExamples = R"(Examples:
  clrp draw fano-net --dims 1 -o fano.svg
  clrp draw my.clrp --code result.json > my.dot
  clrp draw hn1 --tree --rank 3 --singletons 1,2 --simple-size 6 --svg)";

constexpr const char* kVerifyExamples = R"(Examples:
  clrp solve fano-net --dims 2 --json | clrp verify fano-net -
  clrp verify my.clrp result.json --dims 1,1,2     also insist on these dimensions)";

constexpr const char* kCatalogExamples = R"(Examples:
  clrp catalog
  clrp catalog threshold-3-of-6 > my.clrp)";

void add_value(CLI::App& command, const char* name, std::optional<std::string>& value, const char* type,
               const char* help) {
  command.add_option_function<std::string>(
             name, [&value](const std::string& text) { value = text; }, help)
      ->type_name(type);
}

void add_choice(CLI::App& command, const char* name, std::string& value,
                const std::vector<std::string>& choices, const char* help) {
  command.add_option(name, value, help)->type_name("")->check(CLI::IsMember(choices));
}

CLI::Option* add_input(CLI::App& command, InputFlags& input) {
  add_choice(command, "--format", input.format, {"auto", "ranks", "bases", "access"},
             "A rank vector on each line; a matroid on each line; or ITAP's authorized sets");
  add_choice(command, "--order", input.order, {"mask", "size"},
             "Of a rank vector: A,B,AB,C,... (default) or A,B,C,AB,...");
  return command
      .add_option("FILE", input.file, "A problem file, a name from the catalogue, or - for standard input")
      ->type_name("");
}

void add_class(CLI::App& command, ClassFlags& codes) {
  add_value(command, "-q,--field", codes.field, "Q", "A prime power up to 256 (default 2)");
  add_value(command, "--dims", codes.dims, "LIST", "The exact dimension of each variable, or one for all");
  command.add_flag("--at-most", codes.at_most, "Edges and shares may be smaller than --dims");
  add_value(command, "--size", codes.size, "N", "The number of variables");
  add_value(command, "--rank", codes.rank, "R|LO..HI", "The dimension that the code spans");
  add_value(command, "--singletons", codes.singletons, "LIST", "The dimensions that any variable may have");
  add_value(command, "--simple-size", codes.simple_size, "S|LO..HI",
            "The number of distinct non-zero subspaces");
}

void add_run(CLI::App& command, RunFlags& run) {
  add_value(command, "-j,--threads", run.threads, "N", "Default: one for each core");
  add_value(command, "--time-limit", run.time_limit, "SECONDS",
            "Then stop and say unknown; in a batch, for each line");
  add_value(command, "--memory-limit", run.memory_limit, "SIZE",
            "Such as 500M or 4G, for each process; then stop and say unknown");
  command.add_flag("--quiet", run.quiet, "Show no progress");
}

void add_checkpoint(CLI::App& command, CheckpointFlags& checkpoint) {
  add_value(command, "--checkpoint", checkpoint.file, "PATH",
            "Save the search there; the same command resumes it");
  add_value(command, "--checkpoint-interval", checkpoint.interval, "SECONDS",
            "Between saves (default: growing to 60)");
}

/// The options live as long as the command.
template <class Options>
std::pair<CLI::App&, Options&> add_command(CLI::App& app, const char* name, const char* help,
                                           const char* examples, ExitStatus (*run)(const Options&),
                                           ExitStatus& status) {
  CLI::App& command = *app.add_subcommand(name, help);
  const auto options = std::make_shared<Options>();
  command.footer(examples);
  if constexpr (requires { options->json; })
    command.add_flag("--json", options->json, "One JSON object on each line");
  command.callback([options, &status, run] { status = run(*options); });
  return {command, *options};
}

void add_emit(CLI::App& command, std::string& language) {
  add_choice(command, "--emit", language, {"gap", "sage"}, "Write the codes as input for GAP or Sage");
}

void add_solve(CLI::App& app, ExitStatus& status) {
  auto [command, options] = add_command(app, "solve", "Find a code, or show that there is none",
                                        kSolveExamples, &run_solve, status);
  add_class(command, options.codes);
  add_input(command, options.input)->required();
  add_run(command, options.run);
  add_checkpoint(command, options.checkpoint);
  add_choice(command, "--engine", options.engine, {"auto", "direct", "orbits", "groebner", "bounds"},
             "The method");
  add_value(command, "--seed", options.seed, "N", "For the random restarts (default 0)");
  add_emit(command, options.emit);
  add_value(command, "--singular-script", options.singular_script, "PATH",
            "Only write the path-gain equations, for Singular");
}

void add_enumerate(CLI::App& app, ExitStatus& status) {
  auto [command, options] = add_command(app, "enumerate", "List or count the codes, one from each class",
                                        kEnumerateExamples, &run_enumerate, status);
  add_class(command, options.codes);
  add_input(command, options.input);
  add_run(command, options.run);
  add_checkpoint(command, options.checkpoint);
  add_choice(command, "--up-to", options.up_to, {"weak", "strong"},
             "Semilinear maps (default), or equal rank functions");
  command.add_flag("--count", options.count, "Print only the count and the statistics");
  command.add_flag("--stats", options.stats, "End a JSON listing with the line of --count");
  add_value(command, "-o,--output", options.output, "PATH", "Write the classes there");
  add_emit(command, options.emit);
}

void add_region(CLI::App& app, ExitStatus& status) {
  auto [command, options] = add_command(app, "region", "Compute the rate region of a class of codes",
                                        kRegionExamples, &run_region, status);
  add_value(command, "--max-dim", options.max_dim, "K", "Use the codes with singleton ranks 0 to K");
  add_class(command, options.codes);
  add_input(command, options.input)->required();
  add_run(command, options.run);
  add_checkpoint(command, options.checkpoint);
  add_choice(command, "--engine", options.engine, {"auto", "direct", "orbits"}, "The method");
  add_choice(command, "--outer", options.outer, {"shannon", "ingleton"},
             "Compare with this bound; with no --max-dim, search its rays");
  add_value(command, "--ine", options.ine_file, "PATH", "Write the inequalities for lrs or cdd");
  add_value(command, "--ext", options.ext_file, "PATH", "Write the rays for lrs or cdd");
}

void add_ratio(CLI::App& app, ExitStatus& status) {
  auto [command, options] =
      add_command(app, "ratio", "Bound the best information ratio, or a network's capacity", kRatioExamples,
                  &run_ratio, status);
  add_value(command, "-q,--field", options.fields, "LIST",
            "The fields in which to look for codes (default 2)");
  add_value(command, "--size", options.codes.size, "N", "The number of variables");
  add_input(command, options.input)->required();
  add_run(command, options.run);
}

void add_verify(CLI::App& app, ExitStatus& status) {
  auto [command, options] = add_command(app, "verify", "Check saved codes or proofs against a problem",
                                        kVerifyExamples, &run_verify, status);
  add_class(command, options.codes);
  add_input(command, options.input)->required();
  command.add_option("RESULT", options.result_file, "What --json wrote, or - for standard input")
      ->type_name("")
      ->required();
}

void add_reproduce(CLI::App& app, ExitStatus& status) {
  auto [command, options] =
      add_command(app, "reproduce", "Rerun the paper's tables, or time your own questions",
                  kReproduceExamples, &run_reproduce, status);
  add_value(command, "--tables", options.tables, "LIST",
            "Of regions, networks, sharing, polymatroids, vamos and mdcs");
  add_value(command, "--questions", options.questions, "FILE",
            "Time these instead: a problem and its flags on each line");
  add_value(command, "-q,--field", options.fields, "LIST",
            "For the questions that name no field (default 2)");
  add_value(command, "--engines", options.engines, "LIST", "Default: orbits,direct,groebner");
  add_value(command, "-j,--threads", options.run.threads, "LIST",
            "A row for each number (default: one for each core)");
  add_value(command, "--time-limit", options.run.time_limit, "SECONDS", "For each run (default 60)");
  command.add_flag("--quiet", options.run.quiet, "Show no progress");
  add_value(command, "--repeats", options.repeats, "N", "Report the median of N runs (default 1)");
  add_choice(command, "--format", options.format, {"text", "markdown", "csv", "json", "latex"},
             "Of the tables");
  add_value(command, "--plots", options.plots, "FOLDER", "Also write the paper's plots there, as SVG");
}

void add_draw(CLI::App& app, ExitStatus& status) {
  auto [command, options] =
      add_command(app, "draw", "Draw a network, an access structure or the generation tree", kDrawExamples,
                  &run_draw, status);
  add_value(command, "--code", options.code_file, "RESULT",
            "Show this saved code; or give --dims to find one");
  command.add_flag("--tree", options.tree, "Draw the generation tree of the class instead");
  command.add_flag("--svg", options.svg, "SVG through Graphviz, and not DOT");
  add_value(command, "-o,--output", options.output, "PATH",
            "Write there; a name that ends in .svg means --svg");
  add_class(command, options.codes);
  add_input(command, options.input)->required();
  add_run(command, options.run);
}

void add_catalog(CLI::App& app, ExitStatus& status) {
  auto [command, options] = add_command(app, "catalog", "List the built-in problems, or print one",
                                        kCatalogExamples, &run_catalog, status);
  add_value(command, "NAME", options.name, "", "The problem to print");
}

/// Adding them all takes longer than most questions, so if `first_word` names one, only that is added.
void add_commands(CLI::App& app, std::string_view first_word, ExitStatus& status) {
  using Command = std::pair<std::string_view, void (*)(CLI::App&, ExitStatus&)>;
  const std::initializer_list<Command> commands{{"solve", &add_solve},   {"enumerate", &add_enumerate},
                                                {"region", &add_region}, {"ratio", &add_ratio},
                                                {"verify", &add_verify}, {"reproduce", &add_reproduce},
                                                {"draw", &add_draw},     {"catalog", &add_catalog}};
  const bool is_named = std::ranges::count(commands, first_word, &Command::first) > 0;
  for (const auto& [name, add] : commands) {
    if (!is_named || name == first_word) add(app, status);
  }
}

void choose_target() {
  const char* name = std::getenv("CLRP_TARGET");  // NOLINT(concurrency-mt-unsafe): no thread has started
  if (name == nullptr || *name == 0) return;
  const std::optional<simd::Target> target = simd::target_named(name);
  if (target && simd::use_target(*target)) return;
  std::string message = "CLRP_TARGET is '" + std::string(name) + "', but this processor runs only:";
  for (const simd::Target supported : simd::supported_targets())
    (message += ' ') += simd::target_name(supported);
  throw InputError(message);
}

ExitStatus run(int argc, char** argv) {
  ExitStatus status = kAnswered;
  CLI::App app("Are there subspaces over GF(q) whose ranks satisfy given constraints?", "clrp");
  app.set_version_flag("--version", "clrp " CLRP_VERSION " (SIMD target: " +
                                        std::string(simd::target_name(simd::active_target())) + ")");
  app.footer(kExamples);
  app.require_subcommand(0, 1);
  app.get_formatter()->column_width(34);

  add_commands(app, argc > 1 ? argv[1] : "", status);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& success) {
    app.exit(success);
    return kAnswered;
  } catch (const CLI::ParseError& error) {
    throw InputError(std::string(error.what()) + " (see --help)");
  }
  if (app.get_subcommands().empty()) throw InputError("name a command\n\n" + app.help());
  return status;
}

}  // namespace
}  // namespace clrp::cli

int main(int argc, char** argv) {
  using namespace clrp::cli;
  catch_faults();
  return run_guarded([&] {
    choose_target();
    return run_on_cluster([&] { return run_guarded([&] { return run(argc, argv); }); });
  });
}
