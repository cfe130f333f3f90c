#include "io/report/json_writer.h"
#include "io/report/proof_text.h"
#include "search/questions/entry_points.h"
#include "tools/clrp/commands/command.h"
#include "tools/clrp/run/command_runner.h"
#include "tools/clrp/run/console.h"

namespace clrp::cli {
namespace {

struct ProveOptions {
  InputFlags input{.uses_claims = true};
  RunFlags limits;
  ProveSettings settings;
  bool latex = false;
  bool json = false;

  void declare(FlagSet& flags) {
    input.declare_claim(flags);
    flags.value("-q,--field", "LIST", settings.fields, &parse_field_orders,
                "The fields in which to look for a counterexample (default 2,3)");
    declare_bounds(flags, "--bounds", settings.strongest,
                   "The strongest rule that a proof may use (default: all)");
    limits.declare(flags);
    flags.choice("--emit", latex, {{"latex", true}}, "Write the proof as a document");
  }

  [[nodiscard]] ExitStatus run() const {
    require_one_output({{"--json", json}, {"--emit", latex}});
    CommandRunner runner(limits, input);
    const Statement statement = load_statement(input, {}, runner.control());
    return runner.answer(
        {[&] { return identity_of(input.title(), statement, settings); }, true},
        [&](const RunControl& control) { return prove(statement, settings, control); },
        [&](const ProveResult& result, const LimitCheck& /*check*/) {
          if (latex) {
            if (result.proofs.empty()) complain(io::describe_claims(input.title(), statement, result));
            print(io::latex_document(statement, io::theorems_of(statement, result)));
          } else {
            print(json ? io::claims_json(statement, result)
                       : io::describe_claims(input.title(), statement, result));
          }
        });
  }
};

}  // namespace

const Command kProveCommand{"prove", "Prove an information inequality, or refute it", R"(Examples:
  clrp prove 'I(A;B) <= I(A;B|C) + I(A;B|D) + I(C;D)'
  clrp prove 'I(X;Z) <= I(X;Y)' --given X/Y/Z --emit latex
  clrp prove claim.clrp --field 2,3,5 --json > r.json && clrp verify claim.clrp r.json)",
                            &declare_options<ProveOptions>};

}  // namespace clrp::cli
