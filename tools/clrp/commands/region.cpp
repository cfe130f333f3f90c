#include "search/region/region.h"

#include <fmt/core.h>

#include "io/report/json_writer.h"
#include "io/report/region_text.h"
#include "io/text/output_file.h"
#include "search/region/sandwich.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/long_run.h"

namespace clrp::cli {
namespace {

bool has_class(const RegionOptions& options) {
  return options.max_dim || options.codes.singletons || options.codes.dims;
}

ClassOptions class_of(const RegionOptions& options) {
  ClassOptions codes = parse_class(options.codes);
  if (!options.max_dim) {
    if (!has_class(options) && (options.outer.empty() || codes.rank || codes.simple_size)) {
      throw InputError("region needs --max-dim K or --singletons; or else --outer, with no class flag");
    }
    if (!has_class(options)) codes.singletons = {0};  // unused
    return codes;
  }
  const int largest = parse_number("--max-dim", *options.max_dim, 0, kMaxRank);
  for (int dim = 0; dim <= largest && !options.codes.singletons; ++dim) codes.singletons.push_back(dim);
  std::erase_if(codes.singletons, [&](int dim) { return dim > largest; });
  if (codes.singletons.empty()) throw InputError("--singletons has no value up to --max-dim");
  return codes;
}

RegionResult compute(const RegionOptions& options, const Question& question, const RunControl& control) {
  const Engine engine = parse_engine(options.engine);
  if (options.outer.empty())
    return rate_region(question.problem, question.statement.messages(), control, engine);
  const Rule strongest = options.outer == "shannon" ? Rule::kShannon : Rule::kIngleton;
  if (has_class(options)) return compare_with_outer(question, strongest, control, engine);
  return close_region(question.statement, *question.problem.field, strongest, control);
}

}  // namespace

ExitStatus run_region(const RegionOptions& options) {
  const Field& field = parse_field(options.codes);
  const ClassOptions codes = class_of(options);
  const RunLimits limits(options.run);
  Statement statement = load_statement(options.input, options.codes);
  for (const auto& path : {options.ine_file, options.ext_file}) {
    if (path) io::require_writable(*path);
  }

  return at_place({options.input.file}, [&] {
    Question question(title_of(options.input), std::move(statement), field, codes);

    const std::string command =
        fmt::format("region --engine {}{}{}{}", options.engine, options.outer.empty() ? "" : " --outer ",
                    options.outer, has_class(options) ? "" : " with no class");
    LongRun run(options.checkpoint, identity_of(command, question));
    const RegionResult region =
        compute(options, question, run.join(has_class(options) ? limits.start() : limits.start_open_ended()));
    const bool is_saved = run.finish(region.stop == Stop::kNone);
    if (!has_class(options)) question.options = {};
    print(options.json ? io::region_json(question, region)
                       : io::describe_region(question, region, has_class(options)));
    if (!region.has_region()) return kStopped;
    if (options.ine_file) io::write_file(*options.ine_file, io::ine_file(question.statement, region.cone));
    if (options.ext_file) io::write_file(*options.ext_file, io::ext_file(question.statement, region.cone));
    return region.stop == Stop::kNone && is_saved ? kAnswered : kStopped;
  });
}

}  // namespace clrp::cli
