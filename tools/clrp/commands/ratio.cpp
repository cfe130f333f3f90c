#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "search/entry/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/console.h"
#include "tools/clrp/run/input.h"
#include "tools/clrp/run/run_limits.h"

namespace clrp::cli {
namespace {

struct RatioOptions {
  InputFlags input;
  RunFlags limits;
  std::vector<int> fields{2};
  bool json = false;

  void declare(FlagSet& flags) {
    const auto parse_order = [](std::string_view flag, std::string_view text) {
      return parse_field(flag, text)->order();
    };
    flags.value("-q,--field", "LIST", fields, list_of(parse_order),
                "The fields in which to look for codes (default 2)");
    input.declare(flags);
    limits.declare(flags);
  }

  [[nodiscard]] ExitStatus run() const {
    const RunLimits run_limits(limits);
    const Statement statement = load_statement(input, {}, run_limits.control());
    return at_place({input.file}, [&] {
      const RatioResult result = find_ratio(statement, fields, run_limits.open_ended());
      print(json ? io::ratio_json(statement, result) : io::describe_ratio(input.title(), statement, result));
      return result.stop == Stop::kNone ? kAnswered : kStopped;
    });
  }
};

}  // namespace

const Command kRatioCommand{"ratio", "Bound the best information ratio, or a network's capacity", R"(Examples:
  clrp ratio cycle-5 --field 2,3,5
  clrp ratio multicast.dot --field 16
  clrp ratio vamos-net-itap --json > r.json && clrp verify vamos-net-itap r.json)",
                            &declare_options<RatioOptions>};

}  // namespace clrp::cli
