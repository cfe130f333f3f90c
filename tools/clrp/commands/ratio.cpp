#include "search/ratio/ratio.h"

#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "tools/clrp/flags.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"

namespace clrp::cli {

ExitStatus run_ratio(const RatioOptions& options) {
  std::vector<int> fields;
  for (const std::string& field : parse_words("--field", options.fields.value_or("2")))
    fields.push_back(parse_field({field}).order());
  const RunLimits limits(options.run);
  const Statement statement = load_statement(options.input, options.codes);
  return at_place({options.input.file}, [&] {
    const RatioResult result = best_ratio(statement, fields, limits.start_open_ended());
    print(options.json ? io::ratio_json(statement, result)
                       : io::describe_ratio(title_of(options.input), statement, result));
    return result.stop == Stop::kNone ? kAnswered : kStopped;
  });
}

}  // namespace clrp::cli
