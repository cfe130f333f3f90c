#include <fmt/format.h>

#include "io/report/answer_text.h"
#include "io/report/class_text.h"
#include "io/report/json_writer.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/listing.h"

namespace clrp::cli {
namespace {

void list(io::ListingFile* file, std::string_view text) {
  file != nullptr ? file->append(text) : print(text);
}

Listing listing_of(const std::string& format, const Question& question, io::ListingFile* file) {
  const Bytes style = listing_style(format, question);
  return {style, make_renderer(style),
          [file, is_numbered = format == "text"](std::string_view text, std::uint64_t number) {
            list(file, is_numbered ? fmt::format("Class {}\n{}", number, text) : text);
          }};
}

struct EnumerateOptions {
  InputFlags input{.most_without_file = kMaxCodeSize};
  ClassFlags codes;
  RunFlags limits;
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
    require_text_name("--output", output);
    if (output && !json && extension_of(*output).starts_with("json"))
      warn(*output + ": without --json, the classes are not written as JSON");
  }

  [[nodiscard]] ExitStatus run() const {
    check_outputs();
    // What is printed cannot be taken back after a kill, so with a checkpoint the classes wait in a file.
    const std::optional<std::string> waiting = limits.checkpoint && !output && !count
                                                   ? std::optional(*limits.checkpoint + ".classes")
                                                   : std::nullopt;
    CommandRunner runner(limits, input, {{"--output", output}, {"the listing beside --checkpoint", waiting}});
    const Question question = load_question(input, codes, runner.control());
    const std::optional<io::AlgebraWriter> writer = emit.writer(json, question);
    ClassifySettings settings{.up_to = up_to, .growth = growth};
    const RunControl control =
        runner.begin_search({[&] { return identity_of(question, settings, count ? "" : format()); }, false,
                             output ? output : waiting});
    io::ListingFile* const file = runner.listing();
    if (writer && (file == nullptr || file->empty())) list(file, writer->header());
    if (!count) settings.listing = listing_of(format(), question, file);
    const EnumerateResult result = classify(question, control, settings);
    const ExitStatus status = runner.end_search(result.count.has_value());

    std::ignore = runner.begin_report();
    if (waiting && result.count) file->read(&print);
    if (waiting && !result.count) complain("it prints all the classes when it has them");
    if (writer && result.count) {
      // No checkpoint covers the end of a listing.
      list(output ? file : nullptr,
           writer->footer(io::answer_name(result.count == 0U ? Answer::kNo : Answer::kYes)));
      if (output) file->flush();
    } else if (!writer && !json) {
      print(io::describe_enumeration(question, result, up_to));
    } else if (!writer && (count || stats)) {
      print(io::enumeration_json(question, result, up_to));
    } else if (!result.count) {
      complain(fmt::format("the list is incomplete, because {}", io::describe_stop(result.stop)));
    }
    return status;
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
