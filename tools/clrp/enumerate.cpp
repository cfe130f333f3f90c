#include <fmt/core.h>

#include "io/answer_text.h"
#include "io/class_text.h"
#include "io/json_writer.h"
#include "search/orbits/orbits.h"
#include "tools/clrp/console.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/input.h"

namespace clrp::cli {
namespace {

Statement unconstrained_statement(const ClassFlags& codes) {
  if (!codes.size) throw InputError("enumerate needs a FILE, or --size N for codes with no constraints");
  return numbered_statement(Kind::kGeneral, parse_number("--size", *codes.size, 1, kMaxCodeSize));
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
  if (writer) print(writer->header());
  std::uint64_t number = 0;
  const ClassSink list = [&](const ListedClass& listed) {
    if (writer) {
      print(writer->code(listed.code));
    } else {
      print(options.json ? io::class_json(question, listed)
                         : io::describe_listed_class(question, listed, ++number));
    }
    return true;
  };
  const EnumerateResult result =
      enumerate(question.problem, limits.start(), options.count ? ClassSink() : list, {.up_to = up_to});

  if (writer) {
    if (result.count) print(writer->footer(io::answer_name(result.count == 0U ? Answer::kNo : Answer::kYes)));
  } else if (!options.json) {
    print(io::describe_enumeration(question, result, up_to));
  } else if (options.count || options.stats) {
    print(io::enumeration_json(question, result, up_to));
  } else if (!result.count) {
    complain(fmt::format("the list is incomplete, because {}", io::describe_stop(result.stop)));
  }
  return result.count ? kAnswered : kStopped;
}

}  // namespace clrp::cli
