#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/class_text.h"
#include "io/report/json_writer.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/listing.h"
#include "tools/clrp/run/long_run.h"
#include "tools/clrp/run/paths.h"
#include "tools/clrp/run/run_limits.h"

namespace clrp::cli {
namespace {

Listing listing_of(const std::string& format, const Question& question, LongRun& run) {
  const Bytes style = listing_style(format, question);
  return {style, make_renderer(style),
          [&run, is_numbered = format == "text"](std::string_view text, std::uint64_t number) {
            run.list(is_numbered ? fmt::format("Class {}\n{}", number, text) : text);
          }};
}

struct EnumerateOptions {
  InputFlags input{.most_without_file = kMaxCodeSize};
  ClassFlags codes;
  RunFlags limits;
  CheckpointFlags checkpoint;
  Isomorphism up_to = Isomorphism::kWeak;
  Growth growth = Growth::kAuto;
  std::optional<std::string> output;
  EmitFlag emit;
  bool count = false;
  bool stats = false;
  bool json = false;

  void declare(FlagSet& flags) {
    codes.declare(flags);
    codes.declare_distances(flags);
    input.declare(flags, Flag::Kind::kValue);
    limits.declare(flags);
    checkpoint.declare(flags);
    flags.choice("--up-to", up_to,
                 {{"weak", Isomorphism::kWeak},
                  {"strong", Isomorphism::kStrong},
                  {"projective", Isomorphism::kProjective}},
                 "Semilinear maps (default); equal rank functions; or linear maps, with fixed labels");
    declare_growth(flags, growth);
    flags.toggle("--count", count, "Print only the count and the statistics");
    flags.toggle("--stats", stats, "End a JSON listing with the line of --count");
    flags.value("-o,--output", "PATH", output, &parse_text, "Write the classes there");
    emit.declare(flags);
  }

  [[nodiscard]] std::string format() const {
    if (emit.language) return std::string(io::kLanguageNames[static_cast<std::size_t>(*emit.language)]);
    return json ? "json" : "text";
  }

  void check_outputs() const {
    if (emit.language && count) throw InputError("--emit writes codes, so it does not go with --count");
    if (output && count) throw InputError("--output writes classes, so it does not go with --count");
    const bool has_side_file = checkpoint.file && !output && !count;
    require_distinct({{"the input", input.file}},
                     {{"--output", output},
                      {"--checkpoint", checkpoint.file},
                      {"the listing beside --checkpoint",
                       has_side_file ? std::optional(*checkpoint.file + ".classes") : std::nullopt}});
    require_text_name("--output", output);
    if (output && !json && extension_of(*output).starts_with("json"))
      warn(*output + ": without --json, the classes are not written as JSON");
  }

  [[nodiscard]] ExitStatus run() const {
    check_outputs();
    const RunLimits run_limits(limits);
    const Question question = load_question(input, codes, run_limits.control());
    const std::optional<io::AlgebraWriter> writer = emit.writer(json, question);
    const std::string command = fmt::format("enumerate --up-to {} {}", io::isomorphism_name(up_to),
                                            count ? "--count" : "as " + format()) +
                                growth_as_typed(growth);

    LongRun run(checkpoint, identity_of(command, question, checkpoint),
                count ? std::nullopt : std::optional(ListingPlace{output}));
    if (writer && run.is_listing_empty()) run.list(writer->header());
    ClassifySettings settings{.up_to = up_to, .growth = growth};
    if (!count) settings.listing = listing_of(format(), question, run);
    const EnumerateResult result = classify(question, run.join(run_limits.control()), settings);
    const bool is_saved = run.finish(result.count.has_value());

    if (writer && result.count) {
      run.list_ending(writer->footer(io::answer_name(result.count == 0U ? Answer::kNo : Answer::kYes)));
    } else if (!writer && !json) {
      print(io::describe_enumeration(question, result, up_to));
    } else if (!writer && (count || stats)) {
      print(io::enumeration_json(question, result, up_to));
    } else if (!result.count) {
      complain(fmt::format("the list is incomplete, because {}", io::describe_stop(result.stop)));
    }
    return result.count && is_saved ? kAnswered : kStopped;
  }
};

}  // namespace

const Command kEnumerateCommand{"enumerate", "List or count the codes, one from each class", R"(Examples:
  clrp enumerate --size 8 --rank 4 --singletons 0,1 --count     binary matroids
  clrp enumerate --size 20 --rank 10 --singletons 0,1 --distance 6 --count
  clrp enumerate --size 10 --rank 3 --dims 1 --field 17 --dual-distance 4 --count     arcs
  clrp enumerate example-1 --up-to strong
  clrp enumerate pappus --field 7 --up-to projective
  clrp enumerate hn1 --rank 3 --singletons 1,2 --simple-size 6 --json
  mpirun -n 4 clrp enumerate --size 8 --rank 5 --singletons 2 --json -o all.json --checkpoint all.ck)",
                                &declare_options<EnumerateOptions>};

}  // namespace clrp::cli
