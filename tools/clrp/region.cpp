#include "search/region/region.h"

#include "io/json_writer.h"
#include "io/output_file.h"
#include "io/region_text.h"
#include "tools/clrp/console.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/input.h"

namespace clrp::cli {
namespace {

ClassOptions class_of(const RegionOptions& options) {
  ClassOptions codes = parse_class(options.codes);
  if (!options.max_dim) {
    if (codes.singletons.empty() && codes.dims.empty())
      throw InputError("region needs --max-dim K, or else --singletons");
    return codes;
  }
  const int largest = parse_number("--max-dim", *options.max_dim, 0, kMaxRank);
  for (int dim = 0; dim <= largest && !options.codes.singletons; ++dim) codes.singletons.push_back(dim);
  std::erase_if(codes.singletons, [&](int dim) { return dim > largest; });
  if (codes.singletons.empty()) throw InputError("--singletons has no value up to --max-dim");
  return codes;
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
    const Question question(title_of(options.input), std::move(statement), field, codes);

    const RegionResult region = rate_region(question.problem, question.statement.messages(), limits.start(),
                                            parse_engine(options.engine));
    print(options.json ? io::region_json(question, region) : io::describe_region(question, region));
    if (region.stop != Stop::kNone) return kStopped;
    if (options.ine_file) io::write_file(*options.ine_file, io::ine_file(question.statement, region.cone));
    if (options.ext_file) io::write_file(*options.ext_file, io::ext_file(question.statement, region.cone));
    return kAnswered;
  });
}

}  // namespace clrp::cli
