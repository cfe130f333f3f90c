#include <fmt/core.h>

#include "io/report/answer_text.h"
#include "io/report/class_text.h"
#include "io/report/json_writer.h"
#include "search/orbits/orbits.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/listing.h"
#include "tools/clrp/run/long_run.h"

namespace clrp::cli {
namespace {

Statement unconstrained_statement(const ClassFlags& codes) {
  if (!codes.size) throw InputError("enumerate needs a FILE, or --size N for codes with no constraints");
  return numbered_statement(Kind::kGeneral, parse_number("--size", *codes.size, 1, kMaxCodeSize));
}

std::string format_of(const EnumerateOptions& options) {
  if (!options.emit.empty()) return options.emit;
  return options.json ? "json" : "text";
}

std::string command_of(const EnumerateOptions& options) {
  return fmt::format("enumerate --up-to {} {}", options.up_to,
                     options.count ? "--count" : "as " + format_of(options));
}

Listing listing_of(const std::string& format, const Question& question, LongRun& run) {
  const Bytes style = listing_style(format, question);
  return {style, make_renderer(style),
          [&run, is_numbered = format == "text"](std::string_view text, std::uint64_t number) {
            run.list(is_numbered ? fmt::format("Class {}\n{}", number, text) : text);
          }};
}

}  // namespace

ExitStatus run_enumerate(const EnumerateOptions& options) {
  const Field& field = parse_field(options.codes);
  const ClassOptions codes = parse_class(options.codes);
  const RunLimits limits(options.run);
  const bool has_file = !options.input.file.empty();
  Statement statement =
      has_file ? load_statement(options.input, options.codes) : unconstrained_statement(options.codes);
  const std::string title =
      has_file ? title_of(options.input) : fmt::format("{} variables", statement.size());
  const Question question =
      at_place({title}, [&] { return Question(title, std::move(statement), field, codes); });

  const Isomorphism up_to = options.up_to == "strong" ? Isomorphism::kStrong : Isomorphism::kWeak;
  const std::optional<io::AlgebraWriter> writer = parse_emit(options.emit, options.json, question);
  if (writer && options.count) throw InputError("--emit writes codes, so it does not go with --count");
  if (options.output && options.count)
    throw InputError("--output writes classes, so it does not go with --count");
  LongRun run(options.checkpoint, identity_of(command_of(options), question),
              options.count ? std::nullopt : std::optional(ListingPlace{options.output}));
  if (writer && run.is_listing_empty()) run.list(writer->header());
  const RunControl control = run.join(limits.start());
  const EnumerateResult result =
      options.count ? enumerate(question.problem, control, {}, {.up_to = up_to})
                    : list_classes(question.problem, control, listing_of(format_of(options), question, run),
                                   {.up_to = up_to});
  const bool is_saved = run.finish(result.count.has_value());

  if (writer && result.count) {
    run.list_ending(writer->footer(io::answer_name(result.count == 0U ? Answer::kNo : Answer::kYes)));
  } else if (!writer && !options.json) {
    print(io::describe_enumeration(question, result, up_to));
  } else if (!writer && (options.count || options.stats)) {
    print(io::enumeration_json(question, result, up_to));
  } else if (!result.count) {
    complain(fmt::format("the list is incomplete, because {}", io::describe_stop(result.stop)));
  }
  return result.count && is_saved ? kAnswered : kStopped;
}

}  // namespace clrp::cli
